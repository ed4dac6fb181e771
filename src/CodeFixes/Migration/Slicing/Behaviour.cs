using Sealwright.CodeFixes.Migration.Hazards;
using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Slicing;

/// <summary>What calling a method changes. A method that is neither listed here nor in source is taken to change anything.</summary>
internal sealed record Behaviour(bool IsImpure, bool MutatesReceiver, Func<IParameterSymbol, bool> Mutates)
{
    private static readonly string[] PureNamespaces =
    [
        Types.Cryptography, "Org.BouncyCastle", "System.Buffers.Binary", "System.Buffers.Text", "System.Collections.Generic",
        "System.Linq", "System.Text",
    ];

    private static readonly string[] PureTypes =
    [
        "Array", "ArraySegment", "BitConverter", "Buffer", "Byte", "Char", "Convert", "Guid", "IDisposable", "Int32", "Int64",
        "Math", "Memory", "MemoryExtensions", "Random", "ReadOnlyMemory", "ReadOnlySpan", "Span", "String",
    ];

    private static readonly HashSet<string?> Queries =
    [
        .. SideFinder.CallNames.Where(name => name != "Init"),
        "ComputeHash", "ConfigureAwait", "GetBlockSize", "GetBuffer", "GetCiphertextLengthCbc", "GetCiphertextLengthCfb",
        "GetCiphertextLengthEcb", "GetOutputSize", "ToArray", "ToString", "TransformFinalBlock", "ValidKeySize",
    ];

    private static readonly string[] Fillers =
        ["Clear", "CopyTo", "Fill", "GetNonZeroBytes", "NextBytes", "Read", "ReadAsync", "ReadExactly", "Reverse", "Sort"];

    private static readonly string[] OutputNames = ["destination", "destinationArray", "dst", "outBytes", "output", "outputBuffer"];

    private static readonly Behaviour Unknown = new(IsImpure: true, MutatesReceiver: true, parameter =>
        parameter.Type.IsBinary() || parameter.Type.IsStreamLike());

    private static readonly Behaviour None = new(IsImpure: false, MutatesReceiver: false, _ => false);

    public static Behaviour Of(Codebase code, IMethodSymbol method)
    {
        // A delegate that gives a transform only picks the direction.
        if (method.MethodKind == MethodKind.DelegateInvoke && method.ReturnType.IsA("ICryptoTransform"))
        {
            return None;
        }

        method = (method.ReducedFrom ?? method).OriginalDefinition;
        return code.Cached((typeof(Behaviour), method), () => new Summary()).Get(code, method);
    }

    private static Behaviour OfLibrary(IMethodSymbol method) =>
        new(!IsPure(method), ChangesReceiver(method), parameter => ChangesArgument(method, parameter));

    private static bool IsPure(IMethodSymbol method)
    {
        INamedTypeSymbol type = method.ContainingType;
        if (type.IsStreamLike())
        {
            bool opensFile = method.MethodKind == MethodKind.Constructor && !type.IsA("MemoryStream")
                && !method.Parameters.Any(parameter => parameter.Type.IsStreamLike());
            return !opensFile;
        }

        return method.Name == "ConfigureAwait" || type.IsA("Exception", "ArrayPool") || PureNamespaces.Any(type.IsIn)
            || (type.IsIn("System") && PureTypes.Contains(type.Name));
    }

    private static bool ChangesReceiver(IMethodSymbol method)
    {
        INamedTypeSymbol type = method.ContainingType;
        bool isStateless = type.IsA("String", "Array", "ArrayPool", "Encoding", "RandomNumberGenerator", "Random")
            || (type.IsValueType && method.Name is not ("Clear" or "Fill"));
        return !method.IsStatic && !isStateless && !Queries.Contains(method.Name);
    }

    private static bool ChangesArgument(IMethodSymbol method, IParameterSymbol parameter) => parameter.Type switch
    {
        var type when type.IsA("Span", "Memory") => method is not { Name: "CopyTo", IsExtensionMethod: true } || parameter.Ordinal > 0,
        var type when type.IsA("Array") => FillsArray(method, parameter),
        var type => type.IsStreamLike(),
    };

    private static bool FillsArray(IMethodSymbol method, IParameterSymbol parameter) => method.Name switch
    {
        "GetBytes" => parameter.Type.IsByteArray(),
        "Encrypt" => parameter.Name is "ciphertext" or "tag",
        "Return" => method.ContainingType.IsA("ArrayPool"),
        "Decrypt" => parameter.Name == "plaintext",
        _ => OutputNames.Contains(parameter.Name) || (Fillers.Contains(method.Name) && !method.IsExtensionMethod),
    };

    private static Behaviour OfSource(Codebase code, IMethodSymbol method)
    {
        if (method.MethodKind == MethodKind.Constructor
            && (method.IsImplicitlyDeclared || code.Declaration(method) is RecordDeclarationSyntax))
        {
            return method.ContainingType.BaseType?.SpecialType is SpecialType.System_Object or SpecialType.System_ValueType
                ? None
                : Unknown;
        }

        if (method.IsAbstract && method.ReturnType.IsCipher()
            && code.Implementations(method).Select(code.Symbol).OfType<IMethodSymbol>().ToList() is [_, ..] factories)
        {
            return factories.Select(factory => Of(code, factory)).FirstOrDefault(factory => factory.IsImpure) ?? Of(code, factories[0]);
        }

        if (code.IsOverridden(method) || method.IsAbstract || method.MethodKind == MethodKind.LocalFunction
            || code.Declaration(method) is not MethodDeclarationSyntax declaration
            || Body.Of(code, declaration) is not { Steps.Count: > 0 } body)
        {
            return Unknown;
        }

        List<ISymbol> mutated = [.. body.Steps.SelectMany(step => step.Mutates).Where(variable => !body.Owns(variable))];
        return new Behaviour(
            body.Steps.Any(step => step.Effects.IsImpure) || mutated.Exists(variable => variable is not IParameterSymbol),
            MutatesReceiver: false,
            parameter => mutated.OfType<IParameterSymbol>().Any(changed => changed.Ordinal == parameter.Ordinal));
    }

    /// <summary>Answers "unknown" to a method that asks about itself, or from too deep in a chain of helpers.</summary>
    private sealed class Summary
    {
        private const int DeepestHelper = 8;

        [ThreadStatic]
        private static int _depth;

        private Behaviour? _behaviour;

        public Behaviour Get(Codebase code, IMethodSymbol method)
        {
            if (_behaviour is null && _depth < DeepestHelper)
            {
                _behaviour = Unknown;
                _depth++;
                try
                {
                    _behaviour = method.IsInSource() ? OfSource(code, method) : OfLibrary(method);
                }
                finally
                {
                    _depth--;
                }
            }

            return _behaviour ?? Unknown;
        }
    }
}
