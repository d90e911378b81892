# Finds the browser that the report is tested in.
$NoBrowserAdvice = 'No Chromium, Chrome or Edge was found. Install one, name it in $env:CHROME_BIN, or as root on Debian run build.ps1 TestReport.'

function Find-Browser {
    $candidates = @(
        $env:CHROME_BIN
        'chromium', 'chromium-browser', 'google-chrome', 'microsoft-edge'
        '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'
        "$env:ProgramFiles/Google/Chrome/Application/chrome.exe"
        "${env:ProgramFiles(x86)}/Microsoft/Edge/Application/msedge.exe"
    )
    $candidates.Where({ $_ }) | ForEach-Object { Get-Command $_ -CommandType Application -ErrorAction Ignore } | Select-Object -First 1 -ExpandProperty Source
}

# The browser's path, or nothing. With -Install, root gets Debian's Chromium if there is none.
function Get-Browser([switch] $Install) {
    $found = Find-Browser
    if ($found -or -not $Install -or -not [Environment]::IsPrivilegedProcess -or -not (Get-Command apt-get -ErrorAction Ignore)) { return $found }

    $env:DEBIAN_FRONTEND = 'noninteractive'
    apt-get update -qq | Out-Host
    apt-get install -qq --yes --no-install-recommends chromium fonts-dejavu-core | Out-Null
    if ($LASTEXITCODE -ne 0) { throw "apt-get could not install chromium: exit code $LASTEXITCODE." }
    Find-Browser
}
