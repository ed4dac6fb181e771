using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>SEAL013: a password KDF has too few iterations, or a salt that does not set users apart.</summary>
internal sealed class WeakKdfParametersRule() : Rule(Descriptors.WeakKdfParameters, Act.Derive)
{
    private const int LeastSaltBytes = 8;

    public override IEnumerable<Finding> Check(Use use, Scope scope)
    {
        // An object's salt and count may be set after it is made.
        Value kdf = (use.Api.Result == Step.Object ? scope.LaterStates(use) : []).FirstOrDefault(state => state[Slot.Algorithm] is not null)
            ?? use.Value;
        if (kdf[Slot.Password] is { } input && IsKeyMaterial(input))
        {
            return [];
        }

        Finding[] faults = [.. new[] { Iterations(kdf, scope.Options.MinIterations), Salt(kdf) }.OfType<Finding>()];
        string problem = $"The password is stretched with {string.Join(" and ", faults.Select(each => each.Problem))}";
        return faults.Select(fault => fault with { Problem = $"{problem}, so guessing it is cheap", Cause = use.Type });
    }

    // Random key material needs no stretching.
    private static bool IsKeyMaterial(Value input)
    {
        bool isBytes = Types.IsBytes(input.Bare.Type) && input.Bare.Step != Step.Encode;
        return input.Paths().Select(path => path.Step == Step.Filled ? path.Data.Last() : path)
                .All(path => path.Step is Step.SecureRandom or Step.RawSecret or Step.PasswordKdf)
            || (isBytes && input.Trail(step => step.IsName).Any(step => step.Symbol is IPropertySymbol { Name: "Key" }));
    }

    private static Finding? Iterations(Value kdf, int least)
    {
        if (kdf[Slot.Algorithm]?.Bare is { Literal: Settings.Pbkdf1 } algorithm)
        {
            return Found("the outdated PasswordDeriveBytes", algorithm);
        }

        return kdf[Slot.Iterations].Paths().Where(path => path.OnlyNumber() is > 0 and var count && count < least)
            .Select(path => Found($"only {path.OnlyNumber()} iterations (the minimum is {least})", path)).FirstOrDefault();
    }

    private static Finding? Salt(Value kdf)
    {
        Value? salt = kdf[Slot.Salt];
        if ((salt.FixedSources().FirstOrDefault() ?? EmptyText(salt)) is { } constant)
        {
            return Found($"the constant {Called("salt", salt.VariableOf(constant))}", constant);
        }

        if (kdf[Slot.Password]?.ReadableTrail().LastOrDefault(step => step.IsName || step.Step == Step.Parameter) is { } password
            && salt.Sources(step => step.Step == Step.Constant || step.IsSameAs(password) ? true : null).Any())
        {
            return Found("a salt that is made from the password", salt!.Bare);
        }

        return (IsReadBack(salt) ? [] : salt.Sizes()).Concat(kdf[Slot.SaltBytes].Numbers()).Where(size => size is > 0 and < LeastSaltBytes)
            .Select(size => Found($"a salt of only {size} bytes", (kdf[Slot.SaltBytes] ?? salt)!.Bare)).FirstOrDefault();
    }

    // Its size was the writer's choice.
    private static bool IsReadBack(Value? salt) => salt?.Bare is { Step: Step.Filled } buffer
        && buffer.Data.Last() is { Step: Step.Cut or Step.Unknown, Api: not null } copy
        && !copy.Trail().Any(step => step.Step is Step.SecureRandom or Step.WeakRandom or Step.Encode or Step.Hash);

    private static Value? EmptyText(Value? salt) => salt.Size() == 0
        ? salt.Trail(step => step.IsTransparent() || step.Step == Step.Encode).FirstOrDefault(step => step.Literal is "")
        : null;
}
