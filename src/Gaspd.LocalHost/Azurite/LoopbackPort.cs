using System.Net;
using System.Net.Sockets;

namespace Gaspd.LocalHost.Azurite;

internal static class LoopbackPort
{
    /// <summary>The port itself, or 0, which asks for any, if something else listens on it.</summary>
    public static int IfFree(int port)
    {
        try
        {
            using var probe = new TcpListener(IPAddress.Loopback, port);
            probe.Start();
            return port;
        }
        catch (SocketException)
        {
            return 0;
        }
    }
}
