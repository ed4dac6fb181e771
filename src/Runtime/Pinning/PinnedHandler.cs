using System.Diagnostics;
using System.Net.Http.Headers;
using System.Net.Security;
using System.Runtime.Versioning;
using System.Security.Cryptography.X509Certificates;

namespace Sealwright;

/// <summary>
/// A primary HTTP handler that talks to a pinned host only over TLS, and only when its certificate passes the
/// platform's validation and has a pinned key in its validated chain. Other hosts are treated as without it.
/// </summary>
/// <remarks>
/// A refusal is an <see cref="HttpRequestException"/> that names the host and the pins seen. The inner handler belongs
/// to this one: it can be set up until the first request, must serve no other client, and is disposed with it.
/// </remarks>
[UnsupportedOSPlatform("browser")]
public sealed class PinnedHandler : HttpMessageHandler
{
    private readonly PinCheck _check;
    private readonly HttpMessageInvoker _inner;

    // Taken over at the first request, after which a handler's settings cannot change, so nothing can undo the check.
    private readonly Lazy<Redirects> _takeOver;

    /// <summary>Pins on top of the platform's default handler.</summary>
    public PinnedHandler(PinSet pins)
        : this(pins, new HttpClientHandler())
    {
    }

    /// <summary>
    /// Pins on top of a handler, which keeps its settings. Its own certificate callback can still refuse a pinned host, but not admit one.
    /// </summary>
    public PinnedHandler(PinSet pins, HttpClientHandler innerHandler)
        : this(pins, innerHandler, check => TakeOver(innerHandler, check))
    {
    }

    /// <inheritdoc cref="PinnedHandler(PinSet, HttpClientHandler)"/>
    public PinnedHandler(PinSet pins, SocketsHttpHandler innerHandler)
        : this(pins, innerHandler, check => TakeOver(innerHandler, check))
    {
    }

    private PinnedHandler(PinSet pins, HttpMessageHandler innerHandler, Func<PinCheck, Redirects> takeOver)
    {
        ArgumentNullException.ThrowIfNull(pins);
        ArgumentNullException.ThrowIfNull(innerHandler);
        _check = new PinCheck(pins);
        _inner = new HttpMessageInvoker(innerHandler);
        _takeOver = new Lazy<Redirects>(() => takeOver(_check));
    }

    /// <inheritdoc/>
    protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken) =>
        SendEachHopAsync(request, hop => _inner.SendAsync(hop, cancellationToken));

    /// <inheritdoc/>
    protected override HttpResponseMessage Send(HttpRequestMessage request, CancellationToken cancellationToken) =>
        SendEachHopAsync(request, hop => Task.FromResult(_inner.Send(hop, cancellationToken))).GetAwaiter().GetResult();

    /// <inheritdoc/>
    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _inner.Dispose();
        }

        base.Dispose(disposing);
    }

    private static Redirects TakeOver(HttpClientHandler handler, PinCheck check)
    {
        var own = handler.ServerCertificateCustomValidationCallback;
        handler.ServerCertificateCustomValidationCallback = (request, certificate, chain, errors) => check.Accepts(
            request.RequestUri is { } uri ? PinSet.HostOf(uri) : null,
            certificate,
            chain,
            errors,
            own is null ? null : () => own(request, certificate, chain, errors));
        var redirects = new Redirects(handler.AllowAutoRedirect ? handler.MaxAutomaticRedirections : 0, handler.Credentials);
        handler.AllowAutoRedirect = false;
        return redirects;
    }

    private static Redirects TakeOver(SocketsHttpHandler handler, PinCheck check)
    {
        // First, since it throws for a handler that already holds unchecked connections, and setting a callback does not.
        var redirects = new Redirects(handler.AllowAutoRedirect ? handler.MaxAutomaticRedirections : 0, handler.Credentials);
        handler.AllowAutoRedirect = false;
        var own = handler.SslOptions.RemoteCertificateValidationCallback;
        handler.SslOptions.RemoteCertificateValidationCallback = (sender, certificate, chain, errors) => check.Accepts(
            sender is SslStream stream ? PinSet.Normalize(stream.TargetHostName) : null,
            certificate as X509Certificate2,
            chain,
            errors,
            own is null ? null : () => own(sender, certificate, chain, errors));
        return redirects;
    }

    /// <summary>
    /// A connection that a request started can finish its handshake after the request was answered over another and was
    /// redirected. The certificate callback must then still see the host that the connection is for.
    /// </summary>
    private static HttpRequestMessage Snapshot(HttpRequestMessage request)
    {
        var copy = new HttpRequestMessage(request.Method, request.RequestUri)
        {
            Content = request.Content,
            Version = request.Version,
            VersionPolicy = request.VersionPolicy,
        };
        foreach ((string name, HeaderStringValues values) in request.Headers.NonValidated)
        {
            copy.Headers.TryAddWithoutValidation(name, values);
        }

        // The pseudo-header of WebSockets over HTTP/2, which is not among the others.
        copy.Headers.Protocol = request.Headers.Protocol;
        foreach ((string name, object? value) in request.Options)
        {
            copy.Options.TryAdd(name, value);
        }

        return copy;
    }

    private async Task<HttpResponseMessage> SendEachHopAsync(
        HttpRequestMessage request, Func<HttpRequestMessage, Task<HttpResponseMessage>> send)
    {
        ArgumentNullException.ThrowIfNull(request);
        Redirects redirects = _takeOver.Value;
        for (int followed = 0; ; followed++)
        {
            Uri uri = request.RequestUri is { IsAbsoluteUri: true } absolute
                ? absolute
                : throw new InvalidOperationException("The request has no absolute address.");
            _check.EnsureCheckable(request, uri);
            long start = Stopwatch.GetTimestamp();
            HttpResponseMessage response;
            try
            {
                response = await send(Snapshot(request)).ConfigureAwait(false);
            }
            catch (Exception error) when (error is not OperationCanceledException && _check.RefusalSince(start, uri, error) is { } refusal)
            {
                throw refusal;
            }

            response.RequestMessage = request;
            if (!redirects.TryFollow(request, uri, response, followed))
            {
                return response;
            }

            response.Dispose();
        }
    }
}
