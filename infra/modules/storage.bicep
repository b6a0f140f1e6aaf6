// What the pipeline needs in a storage account, new or not, and who may use it.
param accountName string
param appPrincipalId string
param submitterPrincipalId string

var containerNames = ['logs', 'results', 'snapshots', 'scratch']
var tableNames = ['runs', 'fronts', 'overviews', 'uploads']
var queueNames = ['run-events', 'webjobs-blobtrigger-poison']

var blobDataOwner = 'b7e6dc6d-f1e8-4753-8033-0f276bb0955b'
var blobDataContributor = 'ba92f5b4-2d11-453d-a403-e96b0029c9fe'
var queueDataContributor = '974c5e8b-45b9-4653-ba55-5f855dd0fb88'
var tableDataContributor = '0a9a7e1f-b9d0-4cc4-a60d-0319b160aaa3'

resource account 'Microsoft.Storage/storageAccounts@2024-01-01' existing = {
  name: accountName

  resource blobService 'blobServices' existing = {
    name: 'default'

    resource containers 'containers' = [
      for name in containerNames: {
        name: name
        properties: { publicAccess: 'None' }
      }
    ]

    resource package 'containers' = {
      name: 'gaspd-app-package'
      properties: { publicAccess: 'None' }
    }
  }

  resource tableService 'tableServices' existing = {
    name: 'default'

    resource tables 'tables' = [for name in tableNames: { name: name }]
  }

  resource queueService 'queueServices' existing = {
    name: 'default'

    resource queues 'queues' = [for name in queueNames: { name: name }]
  }
}

// On the whole account, because the Functions host and Durable Task make containers, queues and tables of their own.
resource appRoles 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for role in [blobDataOwner, queueDataContributor, tableDataContributor]: {
    scope: account
    name: guid(account.id, appPrincipalId, role)
    properties: {
      roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', role)
      principalId: appPrincipalId
      principalType: 'ServicePrincipal'
    }
  }
]

resource submitterRoles 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for role in [blobDataContributor, queueDataContributor, tableDataContributor]: if (!empty(submitterPrincipalId)) {
    scope: account
    name: guid(account.id, submitterPrincipalId, role)
    properties: {
      roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', role)
      principalId: submitterPrincipalId
    }
  }
]

output packageContainerUrl string = '${account.properties.primaryEndpoints.blob}${account::blobService::package.name}'
