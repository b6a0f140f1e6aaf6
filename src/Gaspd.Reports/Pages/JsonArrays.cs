using System.Text.Json;

namespace Gaspd.Reports.Pages;

/// <summary>Writes a named array in one call.</summary>
internal static class JsonArrays
{
    extension(Utf8JsonWriter json)
    {
        public void WriteNumbers(string name, IEnumerable<int> numbers) =>
            json.WriteArray(name, numbers, json.WriteNumberValue);

        public void WriteStrings(string name, IEnumerable<string> texts) =>
            json.WriteArray(name, texts, json.WriteStringValue);

        public void WriteObjects<T>(string name, IEnumerable<T> items, Action<T> writeMembers) =>
            json.WriteArray(name, items, item =>
            {
                json.WriteStartObject();
                writeMembers(item);
                json.WriteEndObject();
            });

        private void WriteArray<T>(string name, IEnumerable<T> items, Action<T> write)
        {
            json.WriteStartArray(name);
            foreach (T item in items)
            {
                write(item);
            }

            json.WriteEndArray();
        }
    }
}
