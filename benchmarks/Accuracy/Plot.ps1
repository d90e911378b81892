# Draws figures 2 and 3 as SVG: a row for each network, and a panel for each measure and hidden share.
$Plot = @{ Left = 62; Top = 100; Width = 104; Height = 130; Gap = 8; BlockGap = 34; RowGap = 32; Inset = 11 }

# Okabe and Ito's colours, with dashes so that the methods differ in grey too.
$Styles = @{
    Miic           = 'stroke="#e69f00" stroke-dasharray="2 2"'
    SearchAndScore = 'stroke="#009e73" stroke-dasharray="5 2"'
    Global         = 'stroke="#0055a4"'
}

function New-Label([double] $X, [double] $Y, [string] $Text, [string] $Attributes) {
    '<text x="{0:0.#}" y="{1:0.#}" {2}>{3}</text>' -f $X, $Y, $Attributes, [Security.SecurityElement]::Escape($Text)
}

function New-Panel([object[]] $Point, [string] $Measure, [switch] $WithScale) {
    $sizes = @($Point.Rows | Sort-Object -Unique)
    function Get-X([int] $Rows) { $Plot.Inset + ($Plot.Width - 2 * $Plot.Inset) * [Math]::Log($Rows / $sizes[0]) / [Math]::Log($sizes[-1] / $sizes[0]) }
    function Get-Y([double] $Share) { $Plot.Height * (1 - [Math]::Clamp($Share, 0.0, 1.0)) }

    '<rect width="{0}" height="{1}" fill="#f4f5f7"/>' -f $Plot.Width, $Plot.Height
    foreach ($share in 0, 0.2, 0.4, 0.6, 0.8, 1) {
        '<path d="M0 {0:0.#}H{1}" stroke="#fff"/>' -f (Get-Y $share), $Plot.Width
        if ($WithScale) { New-Label -4 ((Get-Y $share) + 3) $share 'text-anchor="end" font-size="10"' }
    }
    foreach ($rows in $sizes) {
        '<path d="M{0:0.#} {1}v3" stroke="#888"/>' -f (Get-X $rows), $Plot.Height
        if ($rows -in $sizes[0], 1000, $sizes[-1]) { New-Label (Get-X $rows) ($Plot.Height + 14) ($rows -lt 1000 ? $rows : "$($rows / 1000)k") 'font-size="10"' }
    }
    foreach ($series in Group-Row $Point Method) {
        $corners = $series.ForEach({ '{0:0.#},{1:0.#}' -f (Get-X $_.Rows), (Get-Y $_.$Measure) })
        $bars = $series.ForEach({ 'M{0:0.#} {1:0.#}h4h-2V{2:0.#}h-2h4' -f ((Get-X $_.Rows) - 2), (Get-Y ($_.$Measure - $_."${Measure}Margin")), (Get-Y ($_.$Measure + $_."${Measure}Margin")) })
        '<g fill="none" {0}><polyline points="{1}" stroke-width="1.5"/><path d="{2}" stroke-dasharray="none"/></g>' -f $Styles[$series[0].Method], "$corners", "$bars"
    }
}

function New-SweepPlot([object[]] $Point, [string] $Title) {
    $networks, $shares = @(Group-Row $Point Network), @($Point.Hidden | Sort-Object -Unique)
    $block = $shares.Count * ($Plot.Width + $Plot.Gap) - $Plot.Gap
    $width, $height = ($Plot.Left + 2 * $block + $Plot.BlockGap + 14), ($Plot.Top + $networks.Count * ($Plot.Height + $Plot.RowGap) + 16)

    '<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="Helvetica, Arial, sans-serif" font-size="12" text-anchor="middle" fill="#222">' -f $width, $height
    "<title>$Title</title>"
    '<rect width="100%" height="100%" fill="#fff"/>'
    New-Label ($width / 2) 22 "$Title, with 95% intervals" 'font-size="15" font-weight="bold"'
    New-Label ($width / 2) ($height - 10) 'Rows (logarithmic scale)'
    $x = $width / 2 - 165
    foreach ($method in $Methods) {
        '<path d="M{0:0.#} 42h26" stroke-width="2" {1}/>' -f $x, $Styles[$method]
        New-Label ($x + 32) 46 $method 'text-anchor="start"'
        $x += 60 + 6.5 * $method.Length
    }

    for ($row = 0; $row -lt $networks.Count; $row++) {
        $left, $top = $Plot.Left, ($Plot.Top + $row * ($Plot.Height + $Plot.RowGap))
        New-Label (-$top - $Plot.Height / 2) 22 ([cultureinfo]::InvariantCulture.TextInfo.ToTitleCase($networks[$row][0].Network)) 'transform="rotate(-90)" font-size="13" font-weight="bold"'
        foreach ($measure in 'Precision', 'Recall') {
            if ($row -eq 0) { New-Label ($left + $block / 2) ($top - 26) $measure 'font-size="13" font-weight="bold"' }
            foreach ($share in $shares) {
                if ($row -eq 0) { New-Label ($left + $Plot.Width / 2) ($top - 8) "$share% hidden" }
                "<g transform=`"translate($left $top)`">"
                New-Panel $networks[$row].Where({ $_.Hidden -eq $share }) $measure -WithScale:($share -eq $shares[0])
                '</g>'
                $left += $Plot.Width + $Plot.Gap
            }
            $left += $Plot.BlockGap - $Plot.Gap
        }
    }
    '</svg>'
}
