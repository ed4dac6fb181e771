using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Streams;

/// <summary>Turns a single <c>Read</c> into one that goes on until the buffer is full or the stream ends.</summary>
internal static class FullRead
{
    private const string Title = "Read until the buffer is full or the stream ends";

    public static Fix? Plan(Codebase code, Call read)
    {
        if (read.Operation.Syntax is not InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access } call
            || !code.Is(read.Receiver?.Type, "System.IO.Stream") || call.HasInnerDirectives()
            || read.At(0)?.Written() is not { } buffer
            || !read.Arguments.All(argument => code.CanRepeat(argument.Value) || IsSlice(argument.Value)))
        {
            return null;
        }

        var edits = new EditSet();
        if (!code.Model(call).LookupSymbols(call.SpanStart, read.Receiver!.Type, "ReadAtLeast").IsEmpty)
        {
            edits.Replace(call.SyntaxTree, TextSpan.FromBounds(access.Name.SpanStart, call.Span.End),
                ReadAtLeast(new Names(code, edits, call), read, buffer));
            return new Fix(Title, edits, FixUse.Bulk);
        }

        return TryLoop(code, edits, read, access) ? new Fix(Title, edits, FixUse.Bulk) : null;
    }

    private static bool IsSlice(IOperation value) =>
        value.WithoutConversions() is IInvocationOperation { TargetMethod.Name: "AsSpan" or "AsMemory" or "Slice" };

    private static string ReadAtLeast(Names names, Call read, ExpressionSyntax buffer)
    {
        bool isAsync = read.Name != "Read";
        string target = buffer.ToString(), count = $"{buffer.AsOperand()}.Length";
        if (read.At(2)?.Written() is { } written && read.At(1) is { } offset
            && !(offset.Value.ConstantValue.Value is 0 && written.ToString() == count))
        {
            names.Import("System");
            target = $"{buffer.AsOperand()}.{(isAsync ? "AsMemory" : "AsSpan")}({offset.Written()}, {written})";
            count = written.ToString();
        }

        string token = string.Concat(read.Arguments.Where(argument =>
            argument is { IsDefault: false, Parameter.Type.Name: nameof(CancellationToken) }).Select(argument =>
                $", {argument.Written()}"));
        return $"ReadAtLeast{(isAsync ? "Async" : "")}({target}, {count}, throwOnEndOfStream: false{token})";
    }

    /// <summary>For frameworks before .NET 7, where the read must be a whole statement or give a new variable its value.</summary>
    private static bool TryLoop(Codebase code, EditSet edits, Call read, MemberAccessExpressionSyntax access)
    {
        SyntaxNode call = read.Operation.Syntax;
        var declarator = (call.Parent as EqualsValueClauseSyntax)?.Parent as VariableDeclaratorSyntax;
        SyntaxNode? statement = declarator?.Parent is VariableDeclarationSyntax { Variables.Count: 1 } declaration
            ? declaration.Parent
            : call.Parent;
        if (statement is not (LocalDeclarationStatementSyntax or ExpressionStatementSyntax) || statement.Parent is not BlockSyntax
            || !code.CanRepeat(read.Receiver!)
            || read.Name != "Read" || read.At(1) is not { } offset || read.At(2)?.Written() is not { } count)
        {
            return false;
        }

        var names = new Names(code, edits, call);
        string total = declarator?.Identifier.Text ?? names.Fresh("total"), part = names.Fresh("read", "part");
        string start = offset.Value.ConstantValue.Value is 0 ? total : $"{offset.Written()!.AsOperand()} + {total}";
        string loop = $$"""
            int {{total}} = 0, {{part}};
            while (({{part}} = {{access}}({{read.At(0)?.Written()}}, {{start}}, {{count.AsOperand()}} - {{total}})) > 0)
            {
            {{Layout.IndentUnit(statement)}}{{total}} += {{part}};
            }
            """;
        edits.Replace(statement, Layout.Indent(loop, Layout.IndentOf(statement)).TrimStart());
        return true;
    }
}
