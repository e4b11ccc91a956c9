"""What headings and labels mean, in the languages that meters and grids write."""

import re


def _any_of(text: str) -> re.Pattern[str]:
    return re.compile("|".join(text.split()))


TIME = _any_of(
    r"\w*time\w* date\w* \w*date \w*datum \w*zeit\w* \w*stamp epoch \w*tijd\w* tid\w* dato fecha "
    r"hora heures? ora czas aika"
)
START = _any_of(
    r"start\w* begin\w* from von anfang\w* van vanaf d[eé]but inicio in[ií]cio inizio desde fra "
    r"från alku\w* od"
)
END = _any_of(
    r"end end(s|ed|ing|e|time|date|zeit\w*|datum) \w+(ending|ende) (interval|period)end he to "
    r"until till? bis tot eind\w* fin final fine fim hasta slut\w* loppu\w* päätty\w* koniec"
)
STAMPS_END = re.compile(
    r"\b(time ?stamps?|times|stamps?)\b[^\n.,;\t]{0,30} end of (the|each|an?|its|their) "
    r"(\S+ )?(interval|period|hour)|\b(hour|interval|period)[ -]ending\b(?![: ]*\d)",
    re.I,
)
SECOND_TIME = _any_of(r"local created updated modified publi\w* issued?")
CHANGE = _any_of("changed?")
ZONE = _any_of(r"zone timezone tz zeitzone tijdzone tids?s?[sz]one? fuseau fuso horaria offset")
UNIT = _any_of(
    r"units? uom \w*einheit eenheid unit[eéà]s? unidad(e|es)? enhe[dt] yksikkö jednot?st?ka"
)
IDENTIFIER = _any_of(
    r"id \w*ident\w* index nr no num \w*number \w*nummer n[uú]m[eé]ro stations? stn usaf wban wmo "
    r"serial \w*code mpan mprn nmi ean pod prm pdl cups z[aä]e?hlpunkt account customer record "
    r"lat lon latitude longitude elevation altitude qn quality flag status version count duration "
    r"year month day hour minute week weekday"
)
RUNNING_TOTAL = _any_of(
    r"total\w* tot \w*cumul\w* kumul\w* register\w* readings? \w*stand index counter lectura lettura"
)
IMPORT = _any_of(
    r"import\w* consum\w* consomm\w* usage use demand load afname \w*verbruik \w*bezug \w*verbrauch "
    r"soutirage pr[eé]l[eè]vement prelievo f[oö]rbru\w* kulutus pob[oó]r delivered"
)
EXPORT = _any_of(
    r"export\w* inje[ck]\w* teruglever\w* \w*einspeis\w* immissione vertido excedentes? feed received "
    r"surplus"
)
NOT_ELECTRIC_USE = _any_of(r"r[eé]a[ck]ti\w* blind\w* k?varh? capacitief inductief gas other")
MONEY = _any_of(
    r"costs?\w* \w*pri[cjx]s?e?s? \w*preis\w* kosten precio co[uû]t eur gbp usd pence rrp vat"
)
FORECAST = _any_of(r"\w*forecast\w* prognose pr[eé]visi[oó]n")
# Columns that hold only a part of the sunlight or the wind, or something else in their unit.
PARTIAL = _any_of(
    r"gb gd gr ir dni dhi etrn? direct diffuse beam reflected terrestrial toa clear\w* gusts? gst dew\w* "
    r"residual\w* apparent feels soil water sea wtmp sst skin max\w* min\w* capacity installed\w*"
)
ON_PANEL = re.compile(r"\bg.?\(i\)|\bpoa|\bgti\b|tilted|plane of array|inclined", re.I)
TARIFF = re.compile(
    r"(?<![a-z\d])(t[1-4]|(tariff?|tarief|rate) ?[1-4]|[hn]t|h[pc]|day|night|dag|nacht|tag|jour|nuit"
    r"|(low|normal|high|laag|hoog) tari\w+|(off|on)?.?peak|normaal|dal|(?<=[12]\.8\.)[1-4])(?![a-z\d])",
    re.I,
)
PHASE = re.compile(r"(?<![a-z\d])(l[123]|(ph|phase|fase)[ _]?[123abcrst])(?![a-z\d])", re.I)
FLAG = _any_of(r"status state qual\w* flags? (is)?valid\w* \w*kwaliteit laatu tila")
MULTIPLIER = _any_of(r"multipli\w* scal(e|ing) wandlerfaktor")
_INVALID = _any_of(
    r"(in|non|not)valid[eo]?a? missing error bad void nodata ung[üu]e?ltig fehl\w* ongeldig "
    r"ontbre\w* manquante? ogiltig\w* saknas ugyldig mangler puuttu\w* virhe\w*"
)
TOTAL_ROW = re.compile(
    r'(?:^|[,;\t|])[" ]*(?:(?:daily|day|sub)[ -]?)?(?:total[es]?|totaal|sum|(?:tages)?summe|gesamt)\b',
    re.I,
)


def says(meaning: re.Pattern[str], heading: str) -> bool:
    return any(map(meaning.fullmatch, words_of(heading)))


def direction(label: str) -> str:
    """Import, export, other for what is no electricity in use, or nothing."""
    if says(NOT_ELECTRIC_USE, label):
        return "other"
    if says(EXPORT, label):
        return "export"
    return "import" if says(IMPORT, label) else ""


def marks_invalid(heading: str, flag: str) -> bool:
    if re.search("(?i)(?<!in)valid", heading) and flag.lower() in ("false", "no", "n", "0"):
        return True
    return bool(_INVALID.fullmatch("".join(words_of(flag))))


def words_of(heading: str) -> list[str]:
    """`intervalEnd`, `ob_end_time` and `End time` all hold `end`."""
    parted = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", heading[:200])
    # Meters everywhere name the two directions by sign, or by their OBIS codes.
    parted = re.sub(r"\bA\+|\+A\b|\b1\.(8|29)\.\d\b", " import ", parted)
    parted = re.sub(r"\bA-(?!\w)|(?<!\w)-A\b|\b2\.(8|29)\.\d\b", " export ", parted)
    return re.findall(r"[^\W\d_]+", parted.lower())
