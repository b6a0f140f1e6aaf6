// The Functions app, on the Flex Consumption plan.
param token string
param location string
param tags { *: string }
param instanceMemoryMB int
param maximumInstanceCount int
param maxConcurrentRuns int
param alwaysReadyDurableInstances int
param alwaysReadyHttpInstances int
param identityId string
param identityClientId string
param storageAccountName string
param packageContainerUrl string
param insightsName string

// As in azure.yaml: azd finds the app by this tag.
var serviceName = 'pipeline'

// The plan gives one core for every 2048 MB. While one activity computes on a core, another can wait for storage.
var activitiesPerCore = 2
var activitiesPerInstance = activitiesPerCore * (instanceMemoryMB / 2048)

var alwaysReady = [
  { name: 'durable', instanceCount: alwaysReadyDurableInstances }
  { name: 'http', instanceCount: alwaysReadyHttpInstances }
]

resource insights 'Microsoft.Insights/components@2020-02-02' existing = {
  name: insightsName
}

resource plan 'Microsoft.Web/serverfarms@2024-11-01' = {
  name: 'plan-gaspd-${token}'
  location: location
  tags: tags
  kind: 'functionapp'
  sku: { tier: 'FlexConsumption', name: 'FC1' }
  properties: { reserved: true }
}

resource app 'Microsoft.Web/sites@2024-11-01' = {
  name: 'func-gaspd-${token}'
  location: location
  tags: { ...tags, 'azd-service-name': serviceName }
  kind: 'functionapp,linux'
  identity: {
    type: 'UserAssigned'
    userAssignedIdentities: { '${identityId}': {} }
  }
  properties: {
    serverFarmId: plan.id
    httpsOnly: true
    functionAppConfig: {
      // This plan takes the runtime here, and refuses the setting FUNCTIONS_WORKER_RUNTIME.
      runtime: { name: 'dotnet-isolated', version: '10.0' }
      scaleAndConcurrency: {
        instanceMemoryMB: instanceMemoryMB
        maximumInstanceCount: maximumInstanceCount
        alwaysReady: filter(alwaysReady, group => group.instanceCount > 0)
      }
      deployment: {
        storage: {
          type: 'blobContainer'
          value: packageContainerUrl
          authentication: { type: 'UserAssignedIdentity', userAssignedIdentityResourceId: identityId }
        }
      }
    }
    siteConfig: {
      minTlsVersion: '1.2'
      appSettings: [
        { name: 'AzureWebJobsStorage__accountName', value: storageAccountName }
        { name: 'AzureWebJobsStorage__credential', value: 'managedidentity' }
        { name: 'AzureWebJobsStorage__clientId', value: identityClientId }
        { name: 'APPLICATIONINSIGHTS_CONNECTION_STRING', value: insights.properties.ConnectionString }
        { name: 'APPLICATIONINSIGHTS_AUTHENTICATION_STRING', value: 'ClientId=${identityClientId};Authorization=AAD' }
        { name: 'GASPD_MAX_CONCURRENT_RUNS', value: string(maxConcurrentRuns) }
        {
          name: 'AzureFunctionsJobHost__extensions__durableTask__maxConcurrentActivityFunctions'
          value: string(activitiesPerInstance)
        }
      ]
    }
  }
}

output name string = app.name
output url string = 'https://${app.properties.defaultHostName}'
