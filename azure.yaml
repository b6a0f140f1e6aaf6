# yaml-language-server: $schema=https://raw.githubusercontent.com/Azure/azure-dev/main/schemas/v1.0/azure.yaml.json

name: gaspd-functions

# In earlier versions, azd down also deletes the resource group of an existing storage account.
requiredVersions:
  azd: ">= 1.24.1"

services:
  pipeline:
    project: src/Gaspd.Functions
    language: dotnet
    host: function

# Event Grid checks the webhook when a subscription is made, so the code must be running first.
hooks:
  postdeploy:
    posix:
      shell: sh
      run: infra/hooks/subscribe.sh
    windows:
      shell: pwsh
      run: infra/hooks/subscribe.ps1
