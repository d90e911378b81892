using System.ComponentModel;
using System.Management.Automation;

namespace CausalDiscovery.Cmdlets;

/// <summary>Runs at each import of the module. It is public only so that PowerShell finds it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ModuleStart : IModuleAssemblyInitializer
{
    public void OnImport() => PrivateLibraries.Register();
}
