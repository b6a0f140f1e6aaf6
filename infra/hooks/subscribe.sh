#!/bin/sh
# Makes the Event Grid subscriptions. azd runs this after deploying the code, and sets the outputs of main.bicep as
# environment variables.
set -eu

if ! az account show --subscription "$AZURE_SUBSCRIPTION_ID" --output none; then
  echo "This step needs the Azure CLI. Install it, run 'az login', and then 'azd hooks run postdeploy'." >&2
  exit 1
fi

az provider register --namespace Microsoft.EventGrid --subscription "$AZURE_SUBSCRIPTION_ID" --wait

# The app makes its keys when it first starts, which can take a few minutes.
for attempt in 1 2 3 4 5 6 7 8; do
  if az deployment group create --name "$GASPD_APP_NAME-events" --output none \
    --subscription "$AZURE_SUBSCRIPTION_ID" --resource-group "$GASPD_STORAGE_RESOURCE_GROUP" \
    --template-file "$(dirname "$0")/../events.bicep" \
    --parameters storageAccountName="$GASPD_STORAGE_ACCOUNT" appName="$GASPD_APP_NAME" \
      appResourceGroup="$AZURE_RESOURCE_GROUP"; then
    echo "Logs dropped in the container 'logs' of $GASPD_STORAGE_ACCOUNT start runs."
    echo "The viewer is at $GASPD_URL"
    exit 0
  fi
  echo "Attempt $attempt of 8 failed." >&2
  sleep 30
done

echo "Event Grid is not connected. Check that the app starts, and then run 'azd hooks run postdeploy'." >&2
exit 1
