"""Why a download failed, in words that say what to mend."""

import socket
import ssl


def cause_of(error: OSError, timeout_s: float) -> str:
    """Never the library's own words, which may hold a proxy's password."""
    from requests import exceptions  # slow to import, and seldom needed

    chain: list[BaseException] = [error]
    while inner := chain[-1].__cause__ or chain[-1].__context__:
        chain.append(inner)
    system = next((e.strerror for e in reversed(chain) if getattr(e, "strerror", None)), "")  # type: ignore[attr-defined]

    def involves(*kinds: type) -> bool:
        return any(isinstance(link, kinds) for link in chain)

    if not isinstance(error, exceptions.RequestException):
        # Without an errno, it is requests that cannot find the certificates it was told to use.
        return f"cannot write to the cache folder: {system}" if system else str(error)
    if error.response is not None:
        status = error.response.status_code
        return f"the {'proxy' if status == 407 else 'server'} answered {status}"
    if involves(ssl.SSLCertVerificationError):
        return (
            "the server's certificate is not trusted; check the clock, or name "
            "your network's own certificate in REQUESTS_CA_BUNDLE"
        )
    if involves(exceptions.ProxyError, exceptions.InvalidURL, exceptions.InvalidSchema):
        return "the proxy cannot be reached or refuses; check HTTPS_PROXY"
    if involves(TimeoutError, exceptions.Timeout):
        return f"it timed out after {timeout_s:g} s of silence"
    if involves(ssl.SSLError):
        return "no secure connection could be agreed"
    if involves(socket.gaierror):
        return "no connection, as the server's name could not be looked up"
    if involves(exceptions.ChunkedEncodingError):
        return "the connection broke off"
    return f"no connection ({system})" if system else "no connection"
