FROM python:3.11-slim

COPY . /src
RUN pip install --no-cache-dir --constraint /src/constraints.txt "/src[redis]" \
    && useradd --system --uid 10001 energy \
    && install --directory --owner energy /data

# The volume keeps the downloaded weather and the compiled model.
ENV HOURLY_ENERGY_CACHE=/data HOURLY_ENERGY_LOG=info PYTHONUNBUFFERED=1
VOLUME /data
USER 10001
WORKDIR /data
EXPOSE 8050

HEALTHCHECK --start-period=90s --interval=30s --timeout=5s \
    CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8050/healthz')"]
CMD ["gunicorn", "--config", "/src/gunicorn.conf.py", "--bind", "0.0.0.0:8050", "hourly_energy.app:server"]
