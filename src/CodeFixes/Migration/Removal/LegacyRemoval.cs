using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Migration.Writing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Removal;

/// <summary>Takes out a legacy reader, the choices that lead to it, and the old key on its way there from the callers.</summary>
internal sealed class LegacyRemoval(Codebase code)
{
    private readonly EditSet _edits = new();
    private readonly Dictionary<Body, List<Change>> _changes = [];
    private readonly SymbolSet _droppedParameters = [];

    /// <param name="reader">The marked method or local function.</param>
    public EditSet Remove(SyntaxNode reader)
    {
        _edits.Remove(reader);
        foreach (SyntaxNode use in code.References.To(code.Symbol(reader)!).Where(use => !reader.Contains(use)))
        {
            Bypass((ExpressionSyntax)(use.AsCall() ?? use.WithQualifier()));
        }

        StopSettingOldKeyFields(reader);

        // Dropping a parameter drops an argument, which may leave the caller's own parameter unused.
        while (_changes.Keys.ToList().Sum(DropUnusedParameters) > 0)
        {
            code.Cancellation.ThrowIfCancellationRequested();
        }

        foreach (Body body in _changes.Keys)
        {
            Write(body);
        }

        return _edits;
    }

    private static bool IsMarkerTest(SyntaxNode node) => node.MethodName() is "IsSealed" or "IsSealedText";

    /// <summary>The <c>if (!IsSealed(…)) return …;</c> that returns a value.</summary>
    private static IfStatementSyntax? EarlyReturnOf(ExpressionSyntax value)
    {
        SyntaxNode? branch = value.Parent is ReturnStatementSyntax exit
            ? (exit.Parent is BlockSyntax { Statements.Count: 1 } block ? block : exit)
            : null;
        return branch?.Parent is IfStatementSyntax { Else: null } check && check.Condition.IsKind(SyntaxKind.LogicalNotExpression)
            && check.Condition.DescendantNodes().Any(IsMarkerTest)
                ? check
                : null;
    }

    private void Bypass(ExpressionSyntax call)
    {
        ExpressionSyntax whole = call.Dressed();
        ExpressionSyntax factory = whole.Parent as LambdaExpressionSyntax ?? whole;
        bool isInLegacyReader = call.FirstAncestorOrSelf<MethodDeclarationSyntax>()?.HasAttribute("LegacyReader") == true;
        List<IFieldSymbol> filled = [.. call.Arguments().Select(code.Symbol).OfType<IFieldSymbol>()];
        if (whole.Parent is ConditionalExpressionSyntax choice && choice.WhenFalse == whole && IsMarkerTest(choice.Condition))
        {
            Add(new Change(choice, Kept: choice.WhenTrue));
        }
        else if (factory.CallWithIt().MethodName() == "CreateOpener")
        {
            Add(new Change(factory.Parent!));
        }
        else if (EarlyReturnOf(whole) is { } check)
        {
            Add(new Change(check));
        }
        else if (whole.Parent is ExpressionStatementSyntax setUp && !isInLegacyReader
            && (filled.Count > 0 || setUp.EnclosingMember() is ConstructorDeclarationSyntax))
        {
            Add(new Change(setUp));
            filled.ForEach(field => RemoveCleanup(field, setUp));
        }
        else
        {
            throw new WithheldException(
                isInLegacyReader
                    ? "it goes with the legacy reader that calls it"
                    : "it is called other than as the fallback for unsealed data",
                call);
        }
    }

    /// <summary>Legacy set-up goes with the fields that it fills, once nothing but their disposal is left.</summary>
    private void RemoveCleanup(IFieldSymbol field, StatementSyntax setUp)
    {
        foreach (SyntaxNode use in code.References.To(field).Where(use => !setUp.Contains(use)))
        {
            SyntaxNode? cleanup = Body.IsHousekeeping((ExpressionSyntax)use.WithQualifier()) ? Body.Of(code, use).StepOf(use)?.Node : null;
            if (cleanup is ExpressionStatementSyntax)
            {
                _edits.Remove(cleanup);
            }
            else if (cleanup is ArrowExpressionClauseSyntax { Parent: MethodDeclarationSyntax method })
            {
                _edits.Replace(method.SyntaxTree, TextSpan.FromBounds(cleanup.SpanStart, method.Span.End), "{ }");
            }
            else
            {
                throw new WithheldException($"{field.Name} is still used", use);
            }
        }
    }

    /// <summary>A field that only the reader reads need not be set any more.</summary>
    private void StopSettingOldKeyFields(SyntaxNode reader)
    {
        var fields = new SymbolSet(reader.DescendantNodes().OfType<IdentifierNameSyntax>().Select(code.Symbol).OfType<IFieldSymbol>()
            .Where(field => field.DeclaredAccessibility == Accessibility.Private));
        foreach (ISymbol field in fields)
        {
            List<StatementSyntax?> settings =
                [.. code.References.To(field).Where(use => !reader.Contains(use)).Select(use => FieldSetUp.PlainSetting(code, use))];
            if (!settings.Contains(null))
            {
                settings.ForEach(setting => Add(new Change(setting!)));
            }
        }
    }

    private void Add(Change change) => _changes.GetOrAdd(Body.Of(code, change.Node.Parent!)).Add(change);

    private Slice SliceOf(Body body) => new(
        body,
        _changes[body].Select(change => new Replacement(change.Node, change.Kept is null ? [] : Effects.Of(code, change.Kept).Reads)),
        taken: []);

    /// <summary>Only an overload that takes a ring loses parameters. Every other signature was there before the migration.</summary>
    private int DropUnusedParameters(Body body)
    {
        if (code.Symbol(body.Function) is not IMethodSymbol { IsVirtual: false, MethodKind: not MethodKind.AnonymousFunction } method
            || !method.Parameters.Any(parameter => parameter.Type.Name == "KeyRing"))
        {
            return 0;
        }

        Slice slice = SliceOf(body);
        List<SyntaxNode?> calls = [.. code.References.To(method).Select(use => use.AsCall())];
        List<IParameterSymbol> unused = [.. method.Parameters.Where(parameter =>
            body.Reads(parameter).Any() && !slice.IsMentioned(parameter) && calls.TrueForAll(call => CanDoWithout(call, parameter)))];
        unused.RemoveAll(parameter => !_droppedParameters.Add(parameter));
        foreach (IParameterSymbol parameter in unused)
        {
            calls.Select(call => code.Argument(call!, parameter.Ordinal)).OfType<ExpressionSyntax>().ToList()
                .ForEach(given => Add(new Change(given.Parent!)));
        }

        return unused.Count;
    }

    private bool CanDoWithout(SyntaxNode? call, IParameterSymbol parameter) => call is not null
        && (code.Argument(call, parameter.Ordinal) is not { } given
            || (given.Parent is ArgumentSyntax && !Effects.Of(code, given).IsImpure));

    private void Write(Body body)
    {
        var editor = new BodyEditor(SliceOf(body));
        foreach (Change change in _changes[body].Where(change => change.Node is not ArgumentSyntax))
        {
            if (change.Kept is null)
            {
                editor.Remove(change.Node);
            }
            else
            {
                editor.Replace(change.Node, change.Kept.ToString());
            }
        }

        _edits.Add(body.Root.SyntaxTree, editor.Changes());
        List<ArgumentSyntax> dropped = [.. _changes[body].Select(change => change.Node).OfType<ArgumentSyntax>()];
        foreach (ArgumentListSyntax list in dropped.Select(argument => argument.Parent).OfType<ArgumentListSyntax>().Distinct())
        {
            Delete(list, Separated.Remove(list.Arguments, dropped.Contains));
        }

        if (code.Symbol(body.Function) is IMethodSymbol method)
        {
            DropFromSignatures(method);
        }
    }

    /// <summary>An interface that declares the overload loses the parameters too.</summary>
    private void DropFromSignatures(IMethodSymbol method)
    {
        foreach (ParameterListSyntax list in References.WithBases(method).Select(code.Declaration).OfType<SyntaxNode>()
            .SelectMany(declaration => declaration.ChildNodes().OfType<ParameterListSyntax>()))
        {
            bool IsDropped(ParameterSyntax parameter) => _droppedParameters.Contains(method.Parameters[list.Parameters.IndexOf(parameter)]);

            Delete(list, Separated.Remove(list.Parameters, IsDropped));
        }
    }

    private void Delete(SyntaxNode list, IEnumerable<TextSpan> spans) =>
        _edits.Add(list.SyntaxTree, spans.Select(span => new TextChange(span, "")));

    /// <summary>A statement, argument or expression that goes, and the part of it that takes its place, if any does.</summary>
    private sealed record Change(SyntaxNode Node, SyntaxNode? Kept = null);
}
