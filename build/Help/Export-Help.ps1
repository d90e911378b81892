# Compiles docs/cmdlets into a folder of help: with PlatyPS where it is installed, and otherwise with Maml.ps1.
param([Parameter(Mandatory)] [string] $Destination)
. $PSScriptRoot/../Common.ps1

$maml = Join-Path ([IO.Directory]::CreateDirectory($Destination)) 'CausalDiscovery.Cmdlets.dll-Help.xml'
$pages = [IO.Directory]::GetFiles($HelpPages, '*-*.md') | Sort-Object
if (Get-Module -ListAvailable Microsoft.PowerShell.PlatyPS) {
    Use-TemporaryFolder {
        param($folder)
        $written = Import-MarkdownCommandHelp -LiteralPath $pages | Export-MamlCommandHelp -OutputFolder $folder
        [IO.File]::Copy($written.FullName, $maml, $true)
    }
}
else {
    . $PSScriptRoot/Maml.ps1
    ([xml](ConvertTo-Maml $pages)).Save($maml)
}

# Get-Help shows a topic as it is, so its page is written to read as plain text too.
$topic = [IO.File]::ReadAllText((Join-Path $HelpPages 'about_CausalDiscovery.md'))
[IO.File]::WriteAllText((Join-Path $Destination 'about_CausalDiscovery.help.txt'), ($topic -replace '(?m)^```.*\n|^#+ |`'))
