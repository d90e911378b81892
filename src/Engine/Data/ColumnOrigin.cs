namespace CausalDiscovery.Data;

/// <summary>What a column was made from, where that decides how it is modelled. It stays with the column through renaming and reordering.</summary>
internal abstract record ColumnOrigin;
