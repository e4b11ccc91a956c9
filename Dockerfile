FROM python:3.11-slim

COPY . /src
RUN pip install --no-cache-dir --constraint /src/constraints.txt "/src[redis]" \
    && useradd --system --uid 10001 energy \
    && install --directory --owner energy /data

# The volume keeps the downloaded weather, the compiled model and users' datasets.
ENV HOURLY_ENERGY_CACHE=/data HOURLY_ENERGY_LOG=info PYTHONUNBUFFERED=1 PORT=8050
# Set, though empty, so that links never name the container's own address.
ENV HOURLY_ENERGY_PUBLIC_URL=""
USER 10001
WORKDIR /data
# A host that keeps no files would compile at every start.
RUN python -c "from hourly_energy.serving.kernels import compile_apart; compile_apart()"
VOLUME /data
EXPOSE 8050

# With no handler for proxies, since HTTP_PROXY may be set for the download.
HEALTHCHECK --start-period=90s --interval=30s --timeout=5s \
    CMD ["python", "-c", "import os, urllib.request as r; r.build_opener(r.ProxyHandler({})).open('http://127.0.0.1:' + os.environ['PORT'] + '/healthz')"]
CMD ["hourly-energy", "serve", "--host", "0.0.0.0"]
