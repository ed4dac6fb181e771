using System.Text.RegularExpressions;

namespace Sealwright.CodeFixes.Tests.Migration;

public class MiscountTests
{
    private const string Write = "crypto.Write(Encoding.UTF8.GetBytes(text), 0, text.Length);";

    [Theory]
    [InlineData(Write)]
    [InlineData("var bytes = Encoding.UTF8.GetBytes(text); crypto.Write(bytes, 0, text.Length);")]
    [InlineData("int count = text.Length; var bytes = Encoding.UTF8.GetBytes(text); crypto.Write(bytes, 0, count);")]
    public async Task New_data_keeps_the_end_that_the_old_writer_lost(string write)
    {
        const string Wide = "Größe 值 🔑";
        TestSolution after = await Contract.KeepsWorkingAsync(TestSolution.Of(Programs.Miscounted.Replace(Write, write, StringComparison.Ordinal)));
        using var keys = new KeyFolders();
        RunningProgram program = (await CompiledProgram.BuildAsync(after)).Start(keys.ThisMachine);

        Assert.Contains("CreateSealer", after.Text(), StringComparison.Ordinal);
        Assert.Equal(Wide, program.Read(program.Write(Wide)));
    }

    [Theory]
    [InlineData("var buffer = new byte[256]; Encoding.ASCII.GetBytes(text, 0, text.Length, buffer, 0); crypto.Write(buffer, 0, text.Length);")]
    [InlineData("crypto.Write(Encoding.ASCII.GetBytes(text + '\\0'), 0, text.Length);")]
    public async Task A_count_that_leaves_something_out_on_purpose_stays(string write)
    {
        string source = Regex.Replace(Programs.Miscounted, @"if \(text != null\)[^}]*\}", write);

        Assert.Contains("Envelope.Seal", (await Contract.KeepsWorkingAsync(TestSolution.Of(source))).Text(), StringComparison.Ordinal);
    }
}
