using Markdig.Helpers;

namespace Renkou.Cli;

/// <summary>What TeX's commands stand for, by their names without the backslash.</summary>
internal static class TexSymbols
{
    private const string FunctionsWithLimits = "lim max min sup inf det gcd Pr argmax argmin";

    public static readonly Dictionary<string, string> Accents = Pairs(
        "hat ^ widehat ^ bar ¯ tilde ~ widetilde ~ dot ˙ ddot ¨ vec → check ˇ breve ˘ acute ´ grave ` overbrace ⏞ overrightarrow →");

    /// <summary>Widths in em.</summary>
    public static readonly Dictionary<string, string> Spaces = new(
        Pairs(", .17 : .22 > .22 ; .28 ! 0 enspace .5 quad 1 qquad 2"))
    {
        [" "] = ".3",
        ["\n"] = ".3",
    };

    /// <summary>The class that book.css styles.</summary>
    public static readonly Dictionary<string, string> Fonts = Pairs(
        "mathrm rm mathbf bf mathbb bf boldsymbol bi bm bi mathit it mathcal it mathscr it mathsf sf mathtt tt "
        + "text rm textrm rm textnormal rm textbf bf textit it emph it textsf sf texttt tt");

    /// <summary>The opening and closing fence of each kind of matrix; a dot is none.</summary>
    public static readonly Dictionary<string, string> Fences =
        Pairs(
            "pmatrix () bmatrix [] Bmatrix {} vmatrix || Vmatrix ‖‖ cases {. dcases {. matrix .. smallmatrix .. array ..");

    /// <summary>Operators whose subscripts go underneath in a displayed formula.</summary>
    public static readonly HashSet<string> WithLimits = [.. $"sum prod bigcup bigcap {FunctionsWithLimits}".Split()];

    public static readonly HashSet<string> Functions =
    [
        .. "ln lg log exp sin cos tan cot sinh cosh tanh arcsin arccos arctan arg deg dim".Split(),
        .. FunctionsWithLimits.Split(),
    ];

    // The rest have the names of HTML's entities.
    private static readonly Dictionary<string, string> Symbols = Pairs(
        "cdot ⋅ cdots ⋯ ldots … dots … dotsc … dotsb ⋯ ddots ⋱ vdots ⋮ circ ∘ star ⋆ ast ∗ infty ∞ partial ∂ epsilon ϵ phi ϕ neq ≠ to → "
        + "gets ← implies ⟹ impliedby ⟸ iff ⟺ lvert | rvert | lVert ‖ rVert ‖ | ‖ land ∧ lor ∨ neg ¬ exists ∃ backslash \\ bmod mod "
        + "{ { } } % % $ $ & & # # _ _ coloneqq ≔ iint ∬ bot ⊥");

    public static string? Of(string name) =>
        Symbols.GetValueOrDefault(name) ?? (EntityHelper.DecodeEntity(name) is [_] symbol ? symbol : null);

    private static Dictionary<string, string> Pairs(string words) =>
        words.Split(' ').Chunk(2).ToDictionary(pair => pair[0], pair => pair[1]);
}
