using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Index;

/// <summary>Goes outward from the calls that look like one family's APIs, a level of helpers at a time, by syntax alone.</summary>
internal sealed class CarrierSearch(Carriers found, NameIndex index, Family family, CancellationToken cancellation)
{
    /// <summary>Past this many types with a helper of one name, checking files for each type costs more than it saves.</summary>
    private const int MostOwners = 8;

    /// <summary>Each look at what goes into a call reads its whole function, so one with more calls is taken to pass on all.</summary>
    private const int MostLooksAtFunction = 16;

    private readonly Dictionary<SyntaxNode, int> _looks = [];
    private readonly HashSet<TypeDeclarationSyntax> _seenTypes = [];

    public void Run()
    {
        IEnumerable<Lead> leads = index.Files(cancellation).Where(file => file.Touches(family.Bit))
            .SelectMany(file => LikelyActs.In(file, family)).Select(call => new Lead(call, Positions.All));
        for (int distance = 0; distance <= family.Reach; distance++)
        {
            var helpers = new List<Helper>();
            foreach (Lead lead in leads)
            {
                cancellation.ThrowIfCancellationRequested();
                if (Members.RootOf(lead.Call) is { } root)
                {
                    found.AddCall(lead.Call, root, family);
                    helpers.AddRange(distance < family.Reach ? NewHelpersAround(lead, isDirect: distance == 0) : []);
                }
            }

            leads = helpers.GroupBy(helper => helper.Name).SelectMany(group => CallsTo([.. group]));
        }
    }

    private static IEnumerable<string> OwnerNames(TypeDeclarationSyntax? type) => type is null
        ? []
        : [type.Identifier.ValueText, .. type.BaseList?.Types.Select(parent => parent.Type.LastName()).OfType<string>() ?? []];

    private static bool IsPrivate(MethodDeclarationSyntax method) =>
        method is { ExplicitInterfaceSpecifier: null, Parent: not InterfaceDeclarationSyntax }
        && method.Modifiers.All(modifier =>
            modifier.IsKind(SyntaxKind.PrivateKeyword) || !SyntaxFacts.IsAccessibilityModifier(modifier.Kind()));

    private static bool IsPartial(TypeDeclarationSyntax? type) => type?.Modifiers.Any(SyntaxKind.PartialKeyword) == true;

    private IEnumerable<Lead> CallsTo(Helper[] namesakes)
    {
        string name = namesakes[0].Name;
        Positions carried = namesakes.Aggregate(default(Positions), (all, helper) => all | helper.Arguments);
        IEnumerable<SimpleNameSyntax> mentions = FilesThatMayCall(namesakes).SelectMany(file => file.Names(name));
        IEnumerable<SyntaxNode> calls = namesakes[0].Type?.Identifier.ValueText == name
            ? mentions.SelectMany(Members.CreationsOf)
                .Concat(namesakes.Select(helper => helper.Type).OfType<TypeDeclarationSyntax>().SelectMany(Members.InitializersOf))
            : mentions.Select(Members.CallOf).OfType<SyntaxNode>();
        return calls.Select(call => new Lead(call, carried));
    }

    private IEnumerable<TreeWords> FilesThatMayCall(Helper[] namesakes)
    {
        HashSet<SyntaxTree> own = [.. namesakes.Select(helper => helper.Declaration.SyntaxTree)];
        Helper[] shared = [.. namesakes.Where(helper => !helper.IsForOwnFile)];
        if (shared.Length == 0)
        {
            return own.Select(TreeWords.Of);
        }

        IReadOnlyList<TreeWords> files = index.FilesWith(namesakes[0].Name, cancellation);
        if (files.Count <= NameIndex.MostFilesOfRareName || shared.Length > MostOwners || shared.Any(helper => helper.IsExtension))
        {
            return files;
        }

        // A common name is searched for only beside its type's. A key is worth a look at the other files, though no further.
        found.AddPossibleCallers(family.IsTracedFar ? files.Select(file => file.Tree) : []);
        int[] owners = [.. shared.SelectMany(helper => OwnerNames(helper.Type)).Select(WordScanner.Hash)];
        return files.Where(file => own.Contains(file.Tree) || owners.Any(file.MayHave));
    }

    private IEnumerable<Helper> NewHelpersAround(Lead lead, bool isDirect) =>
        HelpersAround(lead, isDirect).Where(helper => found.AddHelper(helper.Declaration, helper.Name, helper.Carried, family));

    // What a caller can hand to the code around a call: the arguments of its method, and those of its type's constructor.
    private IEnumerable<Helper> HelpersAround(Lead lead, bool isDirect)
    {
        TypeDeclarationSyntax? type = lead.Call.FirstAncestorOrSelf<TypeDeclarationSyntax>();
        bool isInExtension = type?.Keyword.ValueText == "extension";
        foreach (SyntaxNode holder in lead.Call.Ancestors().TakeWhile(node => node != type))
        {
            switch (holder)
            {
                case LocalFunctionStatementSyntax function:
                    Positions passed = Carried(function, function.ParameterList, lead, isDirect);
                    yield return new Helper(function, function.Identifier.ValueText, type, passed) { IsForOwnFile = true };
                    break;
                case MethodDeclarationSyntax method:
                    bool takesAll = isInExtension || lead.Call is AttributeSyntax || (isDirect && IsPrivateDigest(method));
                    Positions carried = takesAll ? Positions.All : Carried(method, method.ParameterList, lead, isDirect);
                    yield return new Helper(method, method.Identifier.ValueText, type, carried)
                    {
                        IsExtension = isInExtension
                            || method.ParameterList.Parameters.Any(first => first.Modifiers.Any(SyntaxKind.ThisKeyword)),
                        IsForOwnFile = IsPrivate(method) && !IsPartial(type),
                    };
                    break;
                case AccessorDeclarationSyntax { Keyword.ValueText: "set" or "init", Parent.Parent: var property }:
                    string name = (property as PropertyDeclarationSyntax)?.Identifier.ValueText ?? Api.Indexer;
                    yield return new Helper(holder, name, type, Positions.All);
                    break;
            }
        }

        if (type is not null && !isInExtension && family.FollowsConstructors && _seenTypes.Add(type) && TakesArguments(type))
        {
            yield return new Helper(type, type.Identifier.ValueText, type, Positions.All);
        }
    }

    // Beside a cipher any parameter may be one of its settings, also one that is given after the call.
    private Positions Carried(SyntaxNode function, ParameterListSyntax parameters, Lead lead, bool isDirect)
    {
        Positions known = found.CarriedBy(function, family);
        Positions possible = Forwarding.Possible(parameters, family);
        if ((known | possible) == known)
        {
            return known;
        }

        int looks = _looks[function] = _looks.TryGetValue(function, out int earlier) ? earlier + 1 : 1;
        Positions carried = looks > MostLooksAtFunction
            ? possible
            : possible & Forwarding.Carried(function, parameters, lead.Call, lead.Arguments);
        return isDirect && family.IsTracedFar && !carried.IsEmpty ? Positions.All : carried;
    }

    // What a digest is for shows where it ends up, and the callers of a private helper are cheap to look at.
    private bool IsPrivateDigest(MethodDeclarationSyntax method) =>
        family == Family.Digests && method.ParameterList.Parameters.Count > 0 && IsPrivate(method)
        && Forwarding.IsContent(method.ReturnType);

    private bool TakesArguments(TypeDeclarationSyntax type)
    {
        ParameterListSyntax[] constructors =
        [
            .. type.Members.OfType<ConstructorDeclarationSyntax>().Select(constructor => constructor.ParameterList)
                .Append(type.ParameterList).OfType<ParameterListSyntax>(),
        ];

        // Another part of a partial type may declare the constructor.
        return constructors.Length == 0
            ? family == Family.Crypto && IsPartial(type)
            : constructors.SelectMany(list => list.Parameters).Any(parameter => Forwarding.MayMatter(parameter.Type, family));
    }

    /// <summary>A call that may reach the APIs, and the arguments that it may take there.</summary>
    private sealed record Lead(SyntaxNode Call, Positions Arguments);

    private sealed record Helper(SyntaxNode Declaration, string Name, TypeDeclarationSyntax? Type, Positions Carried)
    {
        public bool IsExtension { get; init; }

        public bool IsForOwnFile { get; init; }

        public Positions Arguments => IsExtension ? Carried | Carried.WithoutFirst() : Carried;
    }
}
