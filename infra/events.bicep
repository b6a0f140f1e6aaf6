// Tells the app of each file that arrives in the container of logs. The hooks deploy this to the storage account's
// resource group once the code runs, since only then does the app have its keys. They never leave Azure.
param storageAccountName string
param appName string
param appResourceGroup string

resource account 'Microsoft.Storage/storageAccounts@2024-01-01' existing = {
  name: storageAccountName
}

resource app 'Microsoft.Web/sites@2024-11-01' existing = {
  scope: resourceGroup(appResourceGroup)
  name: appName
}

var logsSubject = '/blobServices/default/containers/logs/'

// On the account itself, so that Event Grid uses its system topic if it has one, and makes one if not.
resource droppedLogs 'Microsoft.EventGrid/eventSubscriptions@2025-02-15' = {
  scope: account
  name: appName
  properties: {
    eventDeliverySchema: 'EventGridSchema'
    destination: {
      endpointType: 'WebHook'
      properties: {
        endpointUrl: 'https://${app.properties.defaultHostName}/runtime/webhooks/blobs?functionName=Host.Functions.LogDropped&code=${listKeys('${app.id}/host/default', '2024-11-01').systemKeys.blobs_extension}'
        maxEventsPerBatch: 1
      }
    }
    filter: {
      includedEventTypes: ['Microsoft.Storage.BlobCreated']
      subjectBeginsWith: logsSubject

      // Data Lake Storage and SFTP also announce a file when it is opened, before it is whole.
      advancedFilters: [
        { key: 'data.api', operatorType: 'StringNotIn', values: ['CreateFile', 'SftpCreate', 'SftpWrite'] }
      ]
    }
  }
}

// With a hierarchical namespace, writers upload under a temporary name and then rename. The blob trigger's webhook
// cannot read that event, so it goes to a function of its own.
resource renamedLogs 'Microsoft.EventGrid/eventSubscriptions@2025-02-15' = {
  scope: account
  name: '${appName}-renames'
  // One at a time, so that only the first makes the system topic.
  dependsOn: [droppedLogs]
  properties: {
    eventDeliverySchema: 'EventGridSchema'
    destination: {
      endpointType: 'WebHook'
      properties: {
        endpointUrl: 'https://${app.properties.defaultHostName}/events/renamed?code=${listKeys('${app.id}/functions/LogRenamed', '2024-11-01').default}'
        maxEventsPerBatch: 1
      }
    }
    filter: {
      includedEventTypes: ['Microsoft.Storage.BlobRenamed']
      subjectBeginsWith: logsSubject
    }
  }
}
