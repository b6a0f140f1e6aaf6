# Makes the Event Grid subscriptions. azd runs this after deploying the code, and sets the outputs of main.bicep as
# environment variables.
$ErrorActionPreference = 'Stop'

$installed = Get-Command az -ErrorAction SilentlyContinue
if ($installed) { az account show --subscription $env:AZURE_SUBSCRIPTION_ID --output none }
if (-not $installed -or $LASTEXITCODE -ne 0) {
  throw "This step needs the Azure CLI. Install it, run 'az login', and then 'azd hooks run postdeploy'."
}

az provider register --namespace Microsoft.EventGrid --subscription $env:AZURE_SUBSCRIPTION_ID --wait

# The app makes its keys when it first starts, which can take a few minutes.
foreach ($attempt in 1..8) {
  az deployment group create --name "${env:GASPD_APP_NAME}-events" --output none `
    --subscription $env:AZURE_SUBSCRIPTION_ID --resource-group $env:GASPD_STORAGE_RESOURCE_GROUP `
    --template-file (Join-Path $PSScriptRoot '../events.bicep') `
    --parameters "storageAccountName=$env:GASPD_STORAGE_ACCOUNT" "appName=$env:GASPD_APP_NAME" `
      "appResourceGroup=$env:AZURE_RESOURCE_GROUP"
  if ($LASTEXITCODE -eq 0) {
    Write-Output "Logs dropped in the container 'logs' of $env:GASPD_STORAGE_ACCOUNT start runs."
    Write-Output "The viewer is at $env:GASPD_URL"
    exit 0
  }
  Write-Warning "Attempt $attempt of 8 failed."
  Start-Sleep -Seconds 30
}

throw "Event Grid is not connected. Check that the app starts, and then run 'azd hooks run postdeploy'."
