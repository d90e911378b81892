using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace CausalDiscovery.Tests;

/// <summary>Reads the engine's source with the compiler, since namespaces are public and do not follow the folders.</summary>
public partial class LayerTests
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq; "
        + "global using System.Threading; global using System.Threading.Tasks;";

    private static readonly string[][] Layers = [["Running"], ["Data", "Graphs"], ["Information"], ["Models"], ["Results"], ["Learning"], ["Questions"], ["Formats"]];
    private static readonly string Engine = Path.Combine(Folders.Root, "src", "Engine");
    private static readonly SyntaxTree[] Sources = ReadSources();

    [Fact]
    public void No_folder_uses_one_above_or_beside_it() => Assert.Equal("", string.Join('\n', Breaches(Sources)));

    [Fact]
    public void A_use_of_a_higher_folder_is_noticed_through_a_member_too()
    {
        SyntaxTree low = CSharpSyntaxTree.ParseText("partial class A { int One() => Two(); }", path: "Data/A.cs");
        SyntaxTree high = CSharpSyntaxTree.ParseText("partial class A { int Two() => One(); }", path: "Learning/A.Two.cs");

        Assert.Equal(["Data/A.cs uses A.Two() from Learning"], Breaches([low, high]));
    }

    [Fact]
    public void No_text_of_the_engine_names_a_cmdlet_or_a_parameter()
    {
        IEnumerable<string> mentions =
            from source in Sources
            from token in source.GetRoot().DescendantTokens()
            where token.IsKind(SyntaxKind.StringLiteralToken) || token.IsKind(SyntaxKind.InterpolatedStringTextToken)
            from Match match in PowerShellTerm().Matches(token.ValueText)
            select $"{source.FilePath}: {match.Value}";

        Assert.Equal("", string.Join('\n', mentions));
    }

    [GeneratedRegex(@"\b(Compare|ConvertFrom|ConvertTo|Export|Find|Get|Import|Invoke|Measure|New|Select|Show|Test)-[A-Z]\w+|(?<=[ (])-[A-Z][a-z]{2,}\w*")]
    private static partial Regex PowerShellTerm();

    private static SyntaxTree[] ReadSources() =>
    [
        .. from file in Directory.EnumerateFiles(Engine, "*.cs", SearchOption.AllDirectories)
           let path = Path.GetRelativePath(Engine, file).Replace('\\', '/')
           where path.Split('/')[0] is not ("bin" or "obj")
           select CSharpSyntaxTree.ParseText(File.ReadAllText(file), path: path),
    ];

    private static List<string> Breaches(SyntaxTree[] sources)
    {
        IEnumerable<MetadataReference> libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("CausalDiscovery", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create(
            "Engine", [.. sources, CSharpSyntaxTree.ParseText(ImplicitUsings)], libraries, new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));

        // The top layer may use anything.
        IEnumerable<SyntaxTree> bound = sources.Where(source => LayerOf(FolderOf(source)) < Layers.Length - 1);
        return [.. bound.AsParallel().SelectMany(source => Breaches(compilation.GetSemanticModel(source))).Distinct().Order(StringComparer.Ordinal)];
    }

    private static IEnumerable<string> Breaches(SemanticModel model)
    {
        string own = FolderOf(model.SyntaxTree);
        foreach (SyntaxNode node in model.SyntaxTree.GetRoot().DescendantNodes().Where(node => node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax))
        {
            ISymbol? used = model.GetSymbolInfo(node).Symbol;
            string[] homes = used is null or INamespaceSymbol ? [] : [.. used.DeclaringSyntaxReferences.Select(place => FolderOf(place.SyntaxTree))];
            if (homes.Length > 0 && !homes.Any(home => home == own || LayerOf(home) < LayerOf(own)))
            {
                yield return $"{model.SyntaxTree.FilePath} uses {used} from {homes[0]}";
            }
        }
    }

    private static string FolderOf(SyntaxTree source) => source.FilePath.Split('/')[0];

    private static int LayerOf(string folder)
    {
        int layer = Array.FindIndex(Layers, folders => folders.Contains(folder));
        Assert.True(layer >= 0, $"'{folder}' is in no layer.");
        return layer;
    }
}
