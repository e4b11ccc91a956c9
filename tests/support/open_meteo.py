"""A stand-in for Open-Meteo on this machine, after its OpenAPI files and its source.

The weather is invented, from the point and the hour alone. Given the folder of samples,
Freiburg's temperatures of 2021 are the real service's.
"""

import contextlib
import json
import threading
import time
from datetime import date
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pandas as pd

_KEYS = ("name", "latitude", "longitude", "timezone", "population", "admin1", "country")
PLACES = [
    dict(zip(_KEYS, row, strict=True))
    for row in (
        ("Freiburg", 48.25, 7.5, "Europe/Berlin", 230_000, "Baden-Württemberg", "Germany"),
        ("Sydney", -33.86785, 151.20732, "Australia/Sydney", 5_200_000, "NSW", "Australia"),
        ("Sydney", 46.1351, -60.1831, "America/Glace_Bay", 30_000, "Nova Scotia", "Canada"),
        ("Stromness", 58.96, -3.3, "Europe/London", 2_000, "Scotland", "United Kingdom"),
        ("Pune", 18.52, 73.86, "Asia/Kolkata", 3_100_000, "Maharashtra", "India"),
    )
]
# As the real index has them: a village for a region, no country for a territory, no zone for a country.
PLACES += [
    dict(zip(_KEYS, row, strict=True))
    for row in (
        ("Scotland", 43.15, -97.72, "America/Chicago", 800, "South Dakota", "United States"),
        ("Newport", 51.59, -3.0, "Europe/London", 160_000, "Wales", "United Kingdom"),
        ("Newport", 41.49, -71.31, "America/New_York", 60_000, "Rhode Island", "United States"),
        ("Nuuk", 64.18, -51.72, "America/Nuuk", 15_000, "Sermersooq", None),
        ("Brazil", -10.0, -55.0, "America/Cuiaba", 209_000_000, None, "Brazil"),
    )
]
PLACES[-2]["country_code"], PLACES[-1]["feature_code"] = "GL", "PCLI"
_COASTS = ("Sydney", "Stromness")
_UNITS = {
    "archive": {"temperature_2m": "°C", "wind_speed_100m": "km/h", "shortwave_radiation": "W/m²"},
    "marine": {"wave_height": "m", "wave_period": "s"},
}
_MODELS = {"archive": ("best_match", "era5"), "marine": ("best_match", "era5_ocean")}
_PARAMETERS = {"latitude", "longitude", "start_date", "end_date", "hourly", "models", "apikey"}
_PARAMETERS |= {"cell_selection", "wind_speed_unit", "timezone"}
LIMITS = {
    "minute": "Minutely API request limit exceeded. Please try again in one minute.",
    "hour": "Hourly API request limit exceeded. Please try again in the next hour.",
    "day": "Daily API request limit exceeded. Please try again tomorrow.",
}


def refusal(reason, status=400, **headers):
    return status, {"error": True, "reason": reason}, headers


def weather(name, latitude, longitude, utc_h):
    season = np.cos(2 * np.pi * (utc_h / 8766 - 0.54)) * np.sign(latitude)  # 1 in summer
    swell = sum(np.sin(utc_h / p + latitude * p) for p in (7.3, 19.1, 43.7)) + np.sin(utc_h / 5000)
    if name == "temperature_2m":
        daily = -np.cos(2 * np.pi * (utc_h + longitude / 15 - 3) / 24)
        return 37 - 0.56 * abs(latitude) + 0.16 * abs(latitude) * season + 3.5 * daily + swell
    if name == "shortwave_radiation":  # the mean of the hour before
        turn = 2 * np.pi * ((utc_h - 0.5 + longitude / 15) / 24 - 0.5)
        tilt, north = 0.409 * np.cos(2 * np.pi * (utc_h / 8766 - 0.47)), np.radians(latitude)
        height = np.sin(north) * np.sin(tilt) + np.cos(north) * np.cos(tilt) * np.cos(turn)
        return np.maximum(height, 0) * (640 + 70 * swell)
    level = {"wind_speed_100m": 25, "wave_height": 1.8, "wave_period": 8}[name]
    return level * (1 + 0.19 * swell) * (1 - 0.2 * season)


class OpenMeteo:
    def __init__(self, samples=None):
        self.url, self.samples, self.asked = "", samples, []
        self.mishaps = {}  # by the number of the request: a function from one answer to another
        self.delay_s, self.busy, self.most_at_once = 0, [], 0

    @property
    def environment(self):
        own = {"": "on", "_URL": self.url, "_KEY": ""}
        settings = {f"HOURLY_ENERGY_OPEN_METEO{ending}": value for ending, value in own.items()}
        return settings | {"HOURLY_ENERGY_OFFLINE": "0"}

    def years_asked(self, endpoint="archive"):
        queries = (query for name, query in self.asked if name == endpoint)
        return [int(q["end_date"][:4]) - 1 for q in queries if q["start_date"] != q["end_date"]]

    def answer(self, endpoint, query):
        self.asked.append((endpoint, query))
        mishap = self.mishaps.pop(len(self.asked), None)
        self.busy.append(query)
        self.most_at_once = max(self.most_at_once, len(self.busy))
        time.sleep(self.delay_s)
        answer = self._search(query) if endpoint == "search" else self._hours(endpoint, query)
        self.busy.pop()
        return mishap(*answer) if mishap else answer

    def _search(self, query):
        found = [p for p in PLACES if p["name"].lower().startswith(query["name"].lower())]
        found = [p | {"timezone": None} if "feature_code" in p else p for p in found]
        found = [{key: value for key, value in p.items() if value} for p in found]
        return 200, {"generationtime_ms": 0.5} | ({"results": found} if found else {}), {}

    def _hours(self, endpoint, query):
        names, units = query["hourly"].split(","), dict(_UNITS[endpoint])
        first, last = (date.fromisoformat(query[key]) for key in ("start_date", "end_date"))
        is_known = query.keys() <= _PARAMETERS and set(names) <= units.keys()
        if not is_known or query.get("models", "best_match") not in _MODELS[endpoint]:
            return refusal("Cannot initialize from invalid String value")
        if not date(1940, 1, 1) <= first <= last <= date.today():
            return refusal("Parameter 'start_date' is out of allowed range")
        point = latitude, longitude = float(query["latitude"]), float(query["longitude"])
        town = next((p for p in PLACES if _is_within(p, *point, 0.1)), None)
        if endpoint == "marine":
            point = round(latitude * 2) / 2, round(longitude * 2) / 2 + 0.5 * bool(town)
        times = np.arange(np.datetime64(first, "h"), np.datetime64(last, "h") + 24)
        hourly = {name: weather(name, *point, times.astype(float)) for name in names}
        if "wind_speed_100m" in hourly and query.get("wind_speed_unit") == "ms":
            hourly["wind_speed_100m"] /= 3.6
            units["wind_speed_100m"] = "m/s"
        if self.samples and town is PLACES[0] and "temperature_2m" in hourly:
            real = freiburg_c(self.samples).reindex(times.astype("datetime64[s]")).to_numpy()
            hourly["temperature_2m"] = np.where(np.isnan(real), hourly["temperature_2m"], real)
        zone = town["timezone"] if town else f"Etc/GMT{-round(longitude / 15):+}"
        if endpoint == "marine" and town and town["name"] not in _COASTS:
            hourly = {name: np.full(len(times), None) for name in names}
        else:
            hourly = {name: values.round(2) for name, values in hourly.items()}
        reply = {
            "latitude": point[0],
            "longitude": point[1],
            "utc_offset_seconds": 0,
            "timezone": zone if query.get("timezone") == "auto" else "GMT",
            "elevation": 285.0 if town else 0.0,
            "hourly_units": {"time": "iso8601"} | {name: units[name] for name in names},
            "hourly": {"time": np.datetime_as_string(times, "m").tolist()}
            | {name: values.tolist() for name, values in hourly.items()},
        }
        return 200, reply, {}


def _is_within(town, latitude, longitude, degrees):
    return max(abs(town["latitude"] - latitude), abs(town["longitude"] - longitude)) < degrees


def freiburg_c(samples):
    """By the hour of UTC."""
    path = samples / "open-meteo-freiburg-2021.csv"
    air_c = pd.read_csv(path, skiprows=3, index_col=0, parse_dates=True).iloc[:, 0]
    return air_c.shift(-1, "h")


@contextlib.contextmanager
def open_meteo(samples=None):
    service = OpenMeteo(samples)

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            url = urlsplit(self.path)
            endpoint, query = url.path.removeprefix("/v1/"), dict(parse_qsl(url.query))
            status, body, headers = service.answer(endpoint, query)
            content = body if isinstance(body, bytes) else json.dumps(body).encode()
            with contextlib.suppress(ConnectionError):
                self.send_response(status)
                for name, value in ({"Content-Length": len(content)} | headers).items():
                    self.send_header(name, str(value))
                self.end_headers()
                self.wfile.write(content)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        service.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield service
        finally:
            server.shutdown()
