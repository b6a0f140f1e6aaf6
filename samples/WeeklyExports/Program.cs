// Plays a system that exports its orders every week. It uses only the storage SDK. See docs/watching.md.
using System.Text.Json;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;
using Azure.Storage.Queues.Models;
using WeeklyExports;

const string Folder = "orders";
const string Settings = """
    { "combine": true, "watch": 7, "ends-with": ["Receive payment", "Cancel order"],
      "deadlines": [{ "name": "Shipping", "start": ["Place order"], "stop": ["Ship goods"],
                      "cancel": ["Cancel order"], "within": "2d" }],
      "max-size": 40, "generations": 5, "triples-per-activity": 64 }
    """;

if (args is not [string connection, string number] || !connection.Contains('=', StringComparison.Ordinal)
    || !int.TryParse(number, out int week) || week is < 1 or > 52)
{
    Console.Error.WriteLine(
        "Give the connection string that 'gaspd serve' prints, in quotes, and a week from 1 to 52.");
    return 2;
}

var logs = new BlobContainerClient(connection, "logs");
BlobClient export = logs.GetBlobClient($"{Folder}/week-{week:00}.csv");
if (await export.ExistsAsync())
{
    Console.WriteLine($"{export.Name} is there already. Go on with week {week + 1}.");
    return 0;
}

// The settings come first, or the export would be taken for a log of its own.
BlobClient settings = logs.GetBlobClient($"{Folder}/gaspd.json");
if (!await settings.ExistsAsync())
{
    await settings.UploadAsync(new BinaryData(Settings));
}

await export.UploadAsync(new BinaryData(OrderSystem.Export(week)));
await logs.GetBlobClient($"{Folder}/_SUCCESS").UploadAsync(BinaryData.Empty, overwrite: true);
Console.WriteLine($"Dropped {export.Name}. Waiting for its run.");

var queue = new QueueClient(
    connection, "run-events", new QueueClientOptions { MessageEncoding = QueueMessageEncoding.Base64 });
while (true)
{
    if ((await queue.ReceiveMessageAsync()).Value is not QueueMessage message)
    {
        await Task.Delay(TimeSpan.FromSeconds(0.25));
        continue;
    }

    // The events of other logs go back to the queue by themselves.
    JsonElement cloudEvent = JsonElement.Parse(message.Body);
    if (cloudEvent.GetProperty("subject").GetString() == Folder)
    {
        await queue.DeleteMessageAsync(message.MessageId, message.PopReceipt);
        string type = cloudEvent.GetProperty("type").GetString()!;
        bool ended = type.StartsWith("gaspd.run.", StringComparison.Ordinal);
        Console.WriteLine($"{type}: {cloudEvent.GetProperty("data").GetProperty(ended ? "blob" : "text")}");
        if (ended)
        {
            return type == "gaspd.run.finished" ? 0 : 1;
        }
    }
}
