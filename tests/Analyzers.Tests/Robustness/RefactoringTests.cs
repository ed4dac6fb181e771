namespace Sealwright.Analyzers.Tests.Robustness;

/// <summary>A verdict, the set of rules that report a case, does not depend on how the code is arranged.</summary>
public sealed class RefactoringTests
{
    [Theory]
    [MemberData(nameof(Seeds.All), MemberType = typeof(Seeds))]
    public Task Renaming_neutral_names_changes_no_verdict(int seed) => AssertSameVerdictsAsync(seed, Refactorings.RenameNeutralNames);

    [Theory]
    [MemberData(nameof(Seeds.All), MemberType = typeof(Seeds))]
    public Task Reordering_members_and_files_changes_no_verdict(int seed) => AssertSameVerdictsAsync(seed, Refactorings.Reorder);

    [Theory]
    [MemberData(nameof(Seeds.All), MemberType = typeof(Seeds))]
    public Task Extracting_a_helper_changes_no_verdict(int seed) => AssertSameVerdictsAsync(seed, Refactorings.ExtractHelper);

    [Fact]
    public Task Line_endings_and_tabs_change_no_verdict() =>
        AssertSameVerdictsAsync(0, (sample, _) => sample.WithSources(source => source.Replace("    ", "\t").ReplaceLineEndings(" \r\n")));

    private static Task AssertSameVerdictsAsync(int seed, Func<Sample, Random, Sample> refactor) => CaseFiles.ForEachAsync(async before =>
    {
        var after = refactor(before, Seeds.For(seed, before));
        var verdict = await after.ReportedRulesAsync();

        Assert.True(
            verdict.SequenceEqual(before.MarkedRules),
            $"Expected [{string.Join(' ', before.MarkedRules)}] but got [{string.Join(' ', verdict)}] from:\n{after}");
    });
}
