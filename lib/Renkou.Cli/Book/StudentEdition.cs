using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Renkou.Cli;

/// <summary>Whether a notebook will still run once its solutions and checks are taken out.</summary>
internal static class StudentEdition
{
    /// <summary>Warns of each C# cell that uses a name which only a solution or a check before it declares.</summary>
    public static void WarnOfLostNames(NotebookFile notebook)
    {
        Cell[] code = [.. notebook.Cells.Where(cell => cell.IsCode && cell.Language == "csharp")];
        if (!code.SkipWhile(cell => cell.IsForStudents).Any(cell => cell.IsForStudents))
        {
            return;
        }

        var (kept, lost) = (new HashSet<string>(), new Dictionary<string, Cell>());
        foreach (var cell in code)
        {
            var root =
                CSharpSyntaxTree.ParseText(cell.Source, new CSharpParseOptions(kind: SourceCodeKind.Script)).GetRoot();
            var shared = Declared(root.DescendantNodes(node => !OpensScope(node)));
            if (!cell.IsForStudents)
            {
                shared.ForEach(name => lost[name] = cell);
                continue;
            }

            foreach (var name in Used(root).Except(Declared(root.DescendantNodes())).Except(kept)
                .Where(lost.ContainsKey))
            {
                notebook.Warn(
                    cell, $"It uses `{name}` from cell {lost[name].Number}, which students' notebooks leave out.");
            }

            kept.UnionWith(shared);
        }
    }

    private static bool OpensScope(SyntaxNode node) =>
        node is BlockSyntax or BaseMethodDeclarationSyntax or BaseTypeDeclarationSyntax
            or AnonymousFunctionExpressionSyntax
            or ForStatementSyntax or CommonForEachStatementSyntax or QueryExpressionSyntax;

    // An identifier that is not part of a name's use is being declared.
    private static List<string> Declared(IEnumerable<SyntaxNode> nodes) =>
    [
        .. nodes.Where(node => node is not SimpleNameSyntax).SelectMany(node => node.ChildTokens())
            .Where(token => token.IsKind(SyntaxKind.IdentifierToken)).Select(token => token.ValueText),
    ];

    private static IEnumerable<string> Used(SyntaxNode root) => root.DescendantNodes().OfType<SimpleNameSyntax>()
        .Where(name => name.Parent switch
        {
            MemberAccessExpressionSyntax access => access.Name != name,
            AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax } setting => setting.Left != name,
            var parent => parent is not (NameColonSyntax or NameEqualsSyntax or MemberBindingExpressionSyntax),
        })
        .Select(name => name.Identifier.ValueText);
}
