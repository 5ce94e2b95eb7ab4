using System.Net;
using System.Net.Sockets;

namespace Renkou.Tests;

/// <summary>A server on loopback that takes connections and never answers, as a blocked host does.</summary>
internal sealed class StalledServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public StalledServer() => listener.Start();

    public string Address => $"http://{listener.LocalEndpoint}";

    /// <summary>Ends once something has connected.</summary>
    public async Task CalledAsync(Func<bool> giveUp)
    {
        while (!listener.Pending())
        {
            Assert.False(giveUp(), "Nothing called the server.");
            await Task.Delay(50);
        }
    }

    public void Dispose() => listener.Dispose();
}
