// Everything but the Event Grid subscriptions, which need running code: see events.bicep.
targetScope = 'subscription'

@description('Names the resource group, and sets this deployment apart from others.')
@minLength(1)
@maxLength(64)
param environmentName string

@description('A region that has the Flex Consumption plan.')
@minLength(1)
param location string

@description('Memory of one instance in MB. 2048 comes with one core, and 4096 with two.')
@allowed([2048, 4096])
param instanceMemoryMB int = 2048

@description('The most instances that work at once. By default a subscription has 250 cores in a region.')
@minValue(1)
@maxValue(1000)
param maximumInstanceCount int = 40

@description('The most runs of logs of like size that work at once. Later ones stay queued.')
@minValue(1)
param maxConcurrentRuns int = 32

@description('Instances kept running for the searches, which spares a run its cold start. They are billed while idle.')
@minValue(0)
param alwaysReadyDurableInstances int = 0

@description('Instances kept running for the API and the viewer. They are billed while idle.')
@minValue(0)
param alwaysReadyHttpInstances int = 0

@description('Days after which a dropped log is deleted. 0 keeps logs. Results stay until their run is deleted.')
@minValue(0)
param logRetentionDays int = 0

@description('Days for which the Log Analytics workspace keeps telemetry.')
@minValue(30)
@maxValue(730)
param telemetryRetentionDays int = 30

@description('A general-purpose v2 storage account of this subscription, to use in place of a new one.')
param existingStorageAccount string = ''

@description('The resource group of that account, if it is not the new one.')
param existingStorageResourceGroup string = ''

@description('The object id of a user or group that may submit logs and fetch results. azd gives the one who deploys.')
param submitterPrincipalId string = ''

var token = uniqueString(subscription().id, environmentName, location)
var tags = { 'azd-env-name': environmentName }
var storageName = empty(existingStorageAccount) ? 'stgaspd${token}' : existingStorageAccount
var storageGroup = empty(existingStorageAccount) || empty(existingStorageResourceGroup)
  ? group.name
  : existingStorageResourceGroup

resource group 'Microsoft.Resources/resourceGroups@2024-11-01' = {
  name: 'rg-${environmentName}'
  location: location
  tags: tags
}

module identity 'modules/identity.bicep' = {
  scope: group
  params: { name: 'id-gaspd-${token}', location: location, tags: tags }
}

module account 'modules/account.bicep' = if (empty(existingStorageAccount)) {
  scope: group
  params: { name: storageName, location: location, tags: tags, logRetentionDays: logRetentionDays }
}

module storage 'modules/storage.bicep' = {
  scope: resourceGroup(storageGroup)
  dependsOn: [account]
  params: {
    accountName: storageName
    appPrincipalId: identity.outputs.principalId
    submitterPrincipalId: submitterPrincipalId
  }
}

module monitoring 'modules/monitoring.bicep' = {
  scope: group
  params: {
    token: token
    location: location
    tags: tags
    retentionDays: telemetryRetentionDays
    appPrincipalId: identity.outputs.principalId
  }
}

module app 'modules/app.bicep' = {
  scope: group
  params: {
    token: token
    location: location
    tags: tags
    instanceMemoryMB: instanceMemoryMB
    maximumInstanceCount: maximumInstanceCount
    maxConcurrentRuns: maxConcurrentRuns
    alwaysReadyDurableInstances: alwaysReadyDurableInstances
    alwaysReadyHttpInstances: alwaysReadyHttpInstances
    identityId: identity.outputs.id
    identityClientId: identity.outputs.clientId
    storageAccountName: storageName
    packageContainerUrl: storage.outputs.packageContainerUrl
    insightsName: monitoring.outputs.insightsName
  }
}

output AZURE_RESOURCE_GROUP string = group.name
output GASPD_APP_NAME string = app.outputs.name
output GASPD_STORAGE_ACCOUNT string = storageName
output GASPD_STORAGE_RESOURCE_GROUP string = storageGroup
output GASPD_URL string = app.outputs.url
