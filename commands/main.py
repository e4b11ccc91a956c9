"""`hourly-energy`: parse the arguments, then hand over to one command."""

import argparse
import errno
import importlib
import io
import os
import re
import sys
from collections.abc import Sequence
from importlib.metadata import version
from typing import NoReturn

from ..model.errors import InputError


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # an old Windows console lacks some characters
    try:
        # With a space before it, a southern place such as -33.9,151.2 is not taken for an option.
        words = [
            re.sub(r"^(?=-\.?\d.*,)", " ", w) for w in (sys.argv[1:] if argv is None else argv)
        ]
        arguments = _parser().parse_args(words)
        # Imported only now, so that --help answers at once.
        importlib.import_module(f".{arguments.command}", __package__).execute(arguments)
        sys.stdout.flush()
    except InputError as error:
        print("hourly-energy:", *str(error).splitlines(), file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        if error.errno == errno.ENOSPC:
            print("hourly-energy: cannot write the output:", error.strerror, file=sys.stderr)
        elif not isinstance(error, BrokenPipeError):
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Python flushes at exit
        return 1
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="hourly-energy",
        description="Can this mix of supply, stores and backup meet demand in every hour?",
        epilog="example: hourly-energy serve",
    )
    parser.add_argument("--version", action="version", version=version("hourly-energy"))
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)

    def command(name: str, does: str, example: str, json: bool = True) -> argparse.ArgumentParser:
        sub = commands.add_parser(
            name,
            help=does,
            description=does,
            epilog=f"example:\n  hourly-energy {name} {example}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        if json:
            sub.add_argument("--json", action="store_true", help="print one JSON object")
        return sub

    serve = command("serve", "serve the dashboard", "--port 8050", json=False)
    serve.add_argument("--host", default="127.0.0.1", help="0.0.0.0 lets other devices connect")
    serve.add_argument("--port", type=int, help="default: PORT, or else 8050")
    serve.add_argument(
        "--workers", type=int, help="default: one for each core, up to 4, as memory allows"
    )
    serve.add_argument("--debug", action="store_true", help="Dash's debug server, for developers")

    run = command("run", "run the national model", "--preset zcb2013 --set offshore_wind_gw=120")
    _add_scenario(run)

    sweep = command(
        "sweep",
        "run a grid of scenarios",
        "--vary offshore_wind_gw=100:200:11 --vary backup_gw=0:80:9",
    )
    _add_scenario(sweep)
    sweep.add_argument(
        "--vary",
        metavar="NAME=FROM:TO:COUNT",
        action="extend",
        nargs="+",
        required=True,
        help="or NAME=A,B,C for listed values, choices included",
    )

    best = command("optimise", "find a least-cost mix", "--max-unmet-hours 0")
    _add_scenario(best)
    best.add_argument(
        "--free",
        metavar="NAME[=LOW:HIGH]",
        action="append",
        help="vary only these, not the usual ones",
    )
    best.add_argument(
        "--max-unmet-hours", metavar="N", help="of electricity, in all the years (default: 0)"
    )
    best.add_argument("--max-unmet-hours-per-year", metavar="H", help="in place of that")
    best.add_argument(
        "--meet-standard", action="store_true", help="reliability_standard_h, with breakdowns"
    )
    best.add_argument("--max-unabated-fossil-pct", metavar="PCT", help="of electricity")
    best.add_argument("--max-grid-intensity-g-per-kwh", metavar="G", help="of CO2, made here")
    best.add_argument("--max-consumed-intensity-g-per-kwh", metavar="G", help="imports included")
    for fuel in ("biomass", "fossil"):
        best.add_argument(
            f"--max-{fuel}-twh",
            metavar="TWH",
            help="a year (default: what the start would use with all its demand met)",
        )
    best.add_argument("--min-stock-twh", metavar="TWH", help="of methane and hydrogen")
    best.add_argument("--min-hourly-match-pct", metavar="PCT", help="behind a meter")
    best.add_argument("--seed", metavar="N", default=1, help="default: 1")
    best.add_argument(
        "--front", action="store_true", help="also find cost against reliability, or the match"
    )

    data = command("data", "show, download or install the dataset", "--download")
    source = data.add_mutually_exclusive_group()
    source.add_argument(
        "--download", action="store_true", help="fetch 2002 to 2011, or those of --dataset"
    )
    source.add_argument(
        "--install", metavar="FOLDER", help="copy the files of either decade from here"
    )

    lesson = command("lesson", "run a lesson", "5 --set heat_store_kwh=100")
    lesson.add_argument("number", metavar="N", help="the lesson's number")
    _add_changes(lesson)

    check = command("check", "find the slips in your own lessons and challenges", "my-course")
    check.add_argument(
        "folder", metavar="FOLDER", help="the one that holds lessons/ or challenges/"
    )

    home = command(
        "home",
        "judge what a home, a village or a company might buy",
        "--dataset home.zip --set solar_pv_kw=4 --set battery_kwh=5",
    )
    source = home.add_mutually_exclusive_group()
    source.add_argument("--preset", metavar="NAME", help="home (the default), community or company")
    source.add_argument("--link", metavar="URL", help="a link copied from Payback")
    source.add_argument("--file", metavar="PATH", help="a scenario file of a home")
    _add_changes(home)
    for sub in (run, home):
        sub.add_argument("--hourly", metavar="OUT.csv", help="write every hour to this file")
        sub.add_argument("--excel", metavar="OUT.xlsx", help="write a workbook")
        sub.add_argument("--report", metavar="OUT.html", help="write a report with charts")

    islands = command(
        "islands",
        "run the island model",
        "--preset islands_export --month 2005-04 --set cable_pct=80",
    )
    _add_scenario(islands, "islands_bau")
    window = islands.add_mutually_exclusive_group()
    window.add_argument("--month", metavar="YYYY-MM", help="or calm (the default), or windy")
    window.add_argument("--year", metavar="YYYY", help="dispatch a whole year, or all")
    islands.add_argument("--hourly", metavar="OUT.csv", help="write every zone's hours, in MW")
    islands.add_argument("--zones", metavar="OUT.csv", help="write every zone's totals")
    islands.add_argument(
        "--excel", metavar="OUT.xlsx", help="write zones, hours and the whole year"
    )
    islands.add_argument(
        "--weather",
        metavar="ZONE=FILE|HASH",
        action="append",
        default=[],
        help="give a zone a dataset of your own",
    )

    pathway = command(
        "pathway",
        "run every year from today to 2050",
        "--set nuclear_delay_years=5 --set 2040.backup_gw=25 --briefing briefing.html",
    )
    _add_scenario(pathway, "neso_electric_engagement")
    pathway.add_argument("--years", metavar="OUT.csv", help="write every year to this file")
    pathway.add_argument("--excel", metavar="OUT.xlsx", help="write a workbook")
    pathway.add_argument("--briefing", metavar="OUT.html", help="write two pages to print")

    publish = command(
        "publish",
        "make a page with sliders that needs no server",
        "--vary offshore_wind_gw=100:200:11 --vary backup_gw=30:80:6 --out page.html",
    )
    _add_scenario(publish)
    publish.add_argument(
        "--vary",
        metavar="NAME=FROM:TO:COUNT",
        action="extend",
        nargs="+",
        default=[],
        help="a slider, up to three; or NAME=A,B,C. A lesson's or challenge's --link needs none",
    )
    publish.add_argument("--out", metavar="OUT.html", help="the file to write")
    publish.add_argument("--course", metavar="FOLDER", help="write all lessons and challenges here")
    publish.add_argument(
        "--include-readings", action="store_true", help="allow hours from your own files in it"
    )

    inspect = command("inspect", "read a time series", "meter.csv --timezone Europe/London")
    inspect.add_argument("file", metavar="FILE", help="CSV, text, zip, xlsx, JSON, XML or EPW")
    inspect.add_argument("--column", metavar="NAME", help="default: the first measurement")
    inspect.add_argument("--timezone", metavar="ZONE", help="such as Europe/Berlin or UTC+01:00")
    inspect.add_argument("--unit", help="such as MW or kWh, if the file does not say")
    inspect.add_argument("--dates", choices=["day_first", "month_first"], help="if ambiguous")
    inspect.add_argument("--decimal", choices=["point", "comma"], help="if ambiguous")
    inspect.add_argument("--stamps", choices=["start", "end"], help="of their interval")
    inspect.add_argument("--rows", metavar="LABEL", help="if one column holds several series")
    inspect.add_argument(
        "--values", choices=["plain", "total", "held"], help="default: judged from the file"
    )

    build = command(
        "build",
        "build a dataset of your own",
        "--series demand meter.csv gaps=nearby --out home.zip",
    )
    build.add_argument(
        "--series",
        nargs="+",
        action="append",
        required=True,
        metavar="WORD",
        help="ROLE [FILE] [NAME=VALUE]...; repeat it for more series or sites (docs/own-data.md)",
    )
    build.add_argument("--title", default="", help="the dataset's name on every page")
    build.add_argument("--timezone", metavar="ZONE", default="", help="default: the first series'")
    build.add_argument("--out", metavar="OUT.zip", help="also write the dataset to this file")

    place = command(
        "place",
        "build a dataset from a place's weather; the place is sent to Open-Meteo",
        "Freiburg --years 2015:2024 --out freiburg.zip",
    )
    place.add_argument("name", metavar="NAME|LAT,LON", nargs="+", help="such as 'Perth, Scotland'")
    place.add_argument("--years", metavar="FROM:TO", default="10", help="default: the last ten")
    place.add_argument(
        "--site",
        nargs="+",
        action="append",
        metavar="WORD",
        help="another site: NAME|LAT,LON [where=coast|land|sea] [weight=N]; up to eight in all",
    )
    place.add_argument(
        "--series",
        nargs="+",
        action="append",
        metavar="WORD",
        help="a meter or another series of your own, as for build",
    )
    _add_changes(place)
    place.add_argument("--title", default="", help="the dataset's name on every page")
    place.add_argument("--out", metavar="OUT.zip", help="also write the dataset to this file")

    for sub in (serve, run, sweep, best, data, lesson, check, home, islands, pathway, publish):
        sub.add_argument(
            "--dataset", metavar="FILE|KEY", help="gb-2016-2025, or a dataset of your own"
        )
    return parser


def _add_scenario(parser: argparse.ArgumentParser, default: str = "zcb2013") -> None:
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--preset", metavar="NAME", help=f"a starting point (default: {default})")
    source.add_argument("--link", metavar="URL", help="a link copied from the dashboard")
    source.add_argument("--file", metavar="PATH", help="a scenario file")
    _add_changes(parser)


def _add_changes(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--set", metavar="NAME=VALUE", action="append", default=[], help="change one parameter"
    )
