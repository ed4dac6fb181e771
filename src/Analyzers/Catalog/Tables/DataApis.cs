using static Sealwright.Analyzers.Catalog.Api;

namespace Sealwright.Analyzers.Catalog.Tables;

/// <summary>Conversions, slices and copies: the plumbing that a value passes through.</summary>
internal static class DataApis
{
    private const string Encoding = "System.Text.Encoding";
    private const string Text = "System.String";
    private const string Linq = "System.Linq.Enumerable";
    private const string Spans = "System.Span System.ReadOnlySpan System.Memory System.ReadOnlyMemory System.ArraySegment";
    private const string Lists =
        "System.Collections.Generic.List System.Collections.Generic.Dictionary System.Collections.Generic.SortedDictionary";
    private const string Builders = "System.Text.StringBuilder System.IO.StringWriter System.IO.MemoryStream";
    private const string Scalars =
        "System.Byte System.Char System.Int16 System.Int32 System.Int64 System.UInt16 System.UInt32 System.UInt64 System.Double";
    private const string Serializers =
        "System.Xml.Serialization.XmlSerializer System.Runtime.Serialization.XmlObjectSerializer "
        + "System.Runtime.Serialization.Formatters.Binary.BinaryFormatter";
    private const string Everything = "this *";

    public static IEnumerable<Api> Rows =>
    [
        Get(Encoding, "UTF8 Unicode BigEndianUnicode UTF32 UTF7 ASCII Latin1 Default").AsNamedConstant(),
        New(In("System.Text", "UTF8Encoding UnicodeEncoding UTF32Encoding ASCIIEncoding")).AsNamedConstant(),
        Method(Encoding, "GetEncoding").Gives(Step.Keep).Takes(Slot.Data, "0"),
        Method(Encoding, "GetBytes TryGetBytes").Gives(Step.Encode).Takes(Slot.Encoding, Receiver).Takes(Slot.Data, "0").Fills("bytes"),
        Method(Encoding, "GetString GetChars").Does(Act.Decode).Gives(Step.Decode).Takes(Slot.Encoding, Receiver).Takes(Slot.Data, "0"),
        New("System.IO.StreamReader").Does(Act.Decode).Gives(Step.Decode).Takes(Slot.Data, "stream").Takes(Slot.Encoding, "encoding")
            .With(Slot.Encoding, "UTF8"),
        Method(Encoding, "GetByteCount").Gives(Step.Length).Takes(Slot.Encoding, Receiver).Takes(Slot.Data, "0"),
        Method("System.Runtime.InteropServices.Marshal", "StringToHGlobalAnsi StringToCoTaskMemUTF8 StringToCoTaskMemAnsi")
            .Gives(Step.Encode).Takes(Slot.Data, "0"),

        Content(Step.ToDigits, Method("System.Convert", "ToBase64String ToHexString ToHexStringLower")),
        Content(Step.ToDigits, Method("System.BitConverter", "ToString")),
        Content(Step.ToDigits, Method("*Base64Url *Base64UrlEncoder *WebEncoders", "Encode EncodeToString Base64UrlEncode")
            .InLibrariesOnly()),
        Content(Step.FromBase64, Method("System.Convert", "FromBase64String FromBase64CharArray TryFromBase64String")).Fills("bytes"),
        Content(Step.FromBase64, Method("*Base64Url *Base64UrlEncoder *WebEncoders", "DecodeBytes DecodeFromChars Base64UrlDecode")
            .InLibrariesOnly()),
        Content(Step.FromHex, Method("System.Convert", "FromHexString")),
        Content(Step.Serialize, Method("System.Text.Json.JsonSerializer", "Serialize SerializeToUtf8Bytes")),
        Content(Step.Serialize, Method("Newtonsoft.Json.JsonConvert UnityEngine.JsonUtility", "SerializeObject ToJson")),
        Method(Serializers, "Serialize WriteObject").Gives(Step.Serialize).Takes(Slot.Data, "1").Fills("0"),
        Content(Step.Keep, Method("System.Uri System.Net.WebUtility System.Web.HttpUtility", "EscapeDataString EscapeUriString UrlEncode")),
        Content(Step.Keep, Method("System.Threading.Tasks.Task System.Threading.Tasks.ValueTask", "FromResult")),
        Content(Step.Keep, New("System.Lazy System.IO.StringReader")),
        Get("System.Lazy System.Nullable System.Threading.Tasks.Task System.Uri", "Value Result AbsoluteUri OriginalString")
            .Gives(Step.Keep).Takes(Slot.Data, Receiver),
        Method("System.Threading.Tasks.Task System.Threading.Tasks.ValueTask System.Runtime.CompilerServices.TaskAwaiter",
            "ConfigureAwait GetAwaiter GetResult AsTask")
            .Gives(Step.Keep).Takes(Slot.Data, Receiver),

        Get($"System.Array {Text} {Spans} {Lists}", "Length LongLength Count").Gives(Step.Length).Takes(Slot.Data, Receiver),
        Method($"System.MemoryExtensions {Spans}", "AsSpan AsMemory Slice").AsView().Gives(Step.Cut)
            .Takes(Slot.Data, Receiver).Takes(Slot.Index, "start range").Takes(Slot.Size, "length"),
        New(Spans).AsView().Gives(Step.Cut).Takes(Slot.Data, "0").Takes(Slot.Index, "1").Takes(Slot.Size, "2"),
        Get(Spans, "Span Array").AsView().Gives(Step.Keep).Takes(Slot.Data, Receiver),
        Method($"{Text} {Linq}", "Substring Remove Take Skip TakeLast SkipLast").Gives(Step.Cut)
            .Takes(Slot.Data, Receiver).Takes(Slot.Index, "startIndex").Takes(Slot.Size, "length count"),
        Method(Text, "PadRight PadLeft").Gives(Step.Pad).Takes(Slot.Data, Receiver).Takes(Slot.Size, "0"),
        Method("System.Array", "Resize").Gives(Step.Pad).Takes(Slot.Data, "0").Takes(Slot.Size, "1").Fills("0"),
        Method("System.Array System.Buffer", "Copy BlockCopy ConstrainedCopy").Gives(Step.Cut)
            .Takes(Slot.Data, "0").Takes(Slot.Index, "sourceIndex srcOffset").Takes(Slot.Size, "length count")
            .Fills("destinationArray dst"),
        Method($"System.Array System.MemoryExtensions {Spans} System.IO.Stream", "CopyTo TryCopyTo CopyToAsync").Gives(Step.Keep)
            .Takes(Slot.Data, Receiver).Fills("0"),
        Method("System.Array", "Fill").Gives(Step.Compute).Takes(Slot.Data, "1").Fills("0"),
        Method("System.BitConverter System.Buffers.Binary.BinaryPrimitives", "TryWriteBytes").Gives(Step.Compute).Takes(Slot.Data, "1")
            .Fills("0"),

        New($"{Builders} System.Collections.Generic.List").Gives(Step.Join).Takes(Slot.Data, "value buffer collection"),
        New("System.Collections.Generic.Dictionary System.Collections.Generic.SortedDictionary").Gives(Step.Join)
            .Takes(Slot.Data, "dictionary collection"),
        New("System.Collections.Generic.KeyValuePair").Gives(Step.Keep).Takes(Slot.Name, "0").Takes(Slot.Data, "1"),
        Method("System.Collections.Generic.IDictionary", "Add").Gives(Step.Keep).Takes(Slot.Name, "0")
            .Takes(Slot.Data, "1").Fills(Receiver),
        Method("System.Text.StringBuilder", "Append AppendLine AppendFormat AppendJoin Insert").AsView().Gives(Step.Join)
            .Takes(Slot.Data, Any).Fills(Receiver),
        Method("System.Collections.Generic.List System.IO.MemoryStream", "Add AddRange Write WriteAsync WriteByte").Gives(Step.Keep)
            .Takes(Slot.Data, "0").Fills(Receiver),
        Method("System.IO.Stream System.IO.BinaryReader", "Read ReadAsync ReadExactly ReadExactlyAsync ReadAtLeast ReadAtLeastAsync")
            .Gives(Step.Unknown).Fills("0"),

        New("System.Uri").Gives(Step.Join).Takes(Slot.Data, "uriString baseUri relativeUri"),
        Method($"{Text} {Linq}", "Concat Append").Gives(Step.Join).Takes(Slot.Data, Everything),
        Method(Text, "Format").Gives(Step.Join).Takes(Slot.Data, "format arg0 arg1 arg2 args"),
        Method("System.IO.Path", "Combine").Gives(Step.Join).Takes(Slot.Data, Any),
        Method($"{Text} {Linq} {Spans} {Lists} {Builders} System.Array System.Uri",
            "ToString ToArray ToList ToCharArray AsEnumerable Clone GetBuffer Trim TrimEnd TrimStart Normalize").Gives(Step.Keep)
            .Takes(Slot.Data, Receiver),
        New($"{Text} System.Guid System.Numerics.BigInteger").Gives(Step.Compute).Takes(Slot.Data, Any).With(Slot.Data, Step.Zeroed),
        Method("System.Array", "ConvertAll").Gives(Step.Compute).Takes(Slot.Data, Any),
        Method("System.Enum", "Parse").Gives(Step.Keep).Takes(Slot.Data, "value"),
        Method("System.Net.NetworkInformation.PhysicalAddress", "GetAddressBytes").Gives(Step.Keep).Takes(Slot.Data, Receiver),
        Get(Text, "Empty").With(Slot.Data, string.Empty).Gives(Step.Keep),
        Get("System.Guid", "Empty").Gives(Step.Zeroed),
        Method("System.Array", "Empty").With(Slot.Data, string.Empty).Gives(Step.Keep),
        Method(Scalars, "ToString").Gives(Step.ToDigits).Takes(Slot.Data, Receiver),
        Method("System.Buffers.Binary.BinaryPrimitives", Any).Gives(Step.Compute).Takes(Slot.Data, "value source").Fills("destination"),
        Get($"{Text} {Spans} {Lists} System.DateTime System.DateTimeOffset System.TimeSpan", Any).Gives(Step.Compute)
            .Takes(Slot.Data, Receiver).Takes(Slot.Index, "0"),
        Method($"{Text} {Linq} {Scalars} System.Convert System.BitConverter System.Math System.Guid System.DateTime "
            + "System.DateTimeOffset System.Numerics.BigInteger", Any)
            .InLibrariesOnly().Gives(Step.Compute).Takes(Slot.Data, Everything).Fills("destination"),
        Method("System.Object", "ToString").InLibrariesOnly().Gives(Step.Keep).Takes(Slot.Data, Receiver),

        // Text that comes out of a missing library, such as a text box's, is still trimmed and cut like any other.
        Method(Unresolved, "ToString Trim TrimEnd TrimStart").Gives(Step.Keep).Takes(Slot.Data, Receiver),
        Method(Unresolved, "ToLower ToUpper Replace").Gives(Step.Compute).Takes(Slot.Data, Everything),
        Method(Unresolved, "Substring").Gives(Step.Cut).Takes(Slot.Data, Receiver).Takes(Slot.Index, "0").Takes(Slot.Size, "1"),
        Method(Unresolved, "PadRight PadLeft").Gives(Step.Pad).Takes(Slot.Data, Receiver).Takes(Slot.Size, "0"),
    ];

    private static Api Content(Step step, Api conversion) => conversion.Gives(step).Takes(Slot.Data, "0");
}
