# Marks the staged engine's and cmdlets' references to the libraries beside them, so that those load in the module's private
# context. src/CausalCmdlets/Loading/PrivateLibraries.cs answers the marked references, and says why it is done this way.
using namespace System.Reflection.Metadata
using namespace System.Reflection.Metadata.Ecma335
using namespace System.Reflection.PortableExecutable
param([Parameter(Mandatory)] [string] $Folder)

$markedMajorVersion = [BitConverter]::GetBytes([ushort]32000)

# A DataFrame passes between the module and scripts, so both must have the same one, with the types that it exposes.
$shared = 'Microsoft.Data.Analysis', 'Microsoft.ML.DataView', 'Apache.Arrow'

$ours = [IO.Directory]::GetFiles($Folder, 'CausalDiscovery.*.dll')
$private = [IO.Directory]::GetFiles($Folder, '*.dll').Where({ $_ -notin $ours }) |
    ForEach-Object { [IO.Path]::GetFileNameWithoutExtension($_) } |
    Where-Object { $_ -notin $shared }

foreach ($file in $ours) {
    $bytes = [IO.File]::ReadAllBytes($file)
    $image = [PEReader]::new([IO.MemoryStream]::new($bytes))
    $metadata = [PEReaderExtensions]::GetMetadataReader($image)
    $rowSize = [MetadataReaderExtensions]::GetTableRowSize($metadata, [TableIndex]::AssemblyRef)
    $rowStart = $image.PEHeaders.MetadataStartOffset + [MetadataReaderExtensions]::GetTableMetadataOffset($metadata, [TableIndex]::AssemblyRef)

    # A row of the AssemblyRef table starts with the major version, in two bytes (ECMA-335, II.22.5).
    foreach ($handle in $metadata.AssemblyReferences) {
        $name = $metadata.GetString($metadata.GetAssemblyReference($handle).Name)
        if ($name -in $private) { $markedMajorVersion.CopyTo($bytes, $rowStart) }
        $rowStart += $rowSize
    }

    $image.Dispose()
    [IO.File]::WriteAllBytes($file, $bytes)
}
