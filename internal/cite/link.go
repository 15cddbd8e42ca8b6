package cite

import (
	"regexp"
	"strings"
)

// inventedNumber is from 9000 up, far beyond a year's acts of the Republic. Samples are numbered so.
var inventedNumber = regexp.MustCompile(`^urn:nir:[^;]*:(?:19[5-9]|20\d)\d[-\d]*;9\d{3}\b`)

// OfficialURL returns the name of the site that publishes an act or ruling, and the nearest address
// there: the text itself where it can be derived, else the court's search page. Both may be empty.
func (id ID) OfficialURL() (site, address string) {
	s := string(id)
	switch m := ecliSyntax.FindStringSubmatch(s); {
	case strings.HasPrefix(s, "urn:nir:regione"), strings.HasPrefix(s, "urn:nir:provincia"),
		inventedNumber.MatchString(s):
		return "", ""
	case strings.HasPrefix(s, "urn:nir:"):
		return "Normattiva", "https://www.normattiva.it/uri-res/N2Ls?" + string(max(id.Article(), id.Work()))
	case strings.HasPrefix(s, "celex:"):
		celex := strings.TrimPrefix(string(id.Work()), "celex:")
		if celex[0] == '1' {
			celex += "/TXT"
		}
		return "EUR-Lex", "https://eur-lex.europa.eu/legal-content/IT/TXT/?uri=CELEX:" + celex
	case strings.HasPrefix(s, "coe:"):
		return "Consiglio d'Europa", "https://www.echr.coe.int/european-convention-on-human-rights"
	case strings.HasPrefix(s, "ruling:echr"):
		return "HUDOC", "https://hudoc.echr.coe.int/"
	case m == nil:
		return "", ""
	case m[1] == "COST":
		return "Corte costituzionale",
			"https://www.cortecostituzionale.it/actionSchedaPronuncia.do?anno=" + m[2] + "&numero=" + m[3]
	case m[1] == "CASS":
		return "Corte di cassazione", "https://www.italgiure.giustizia.it/sncass/"
	case m[1] == "CONT":
		return "Corte dei conti", "https://banchedati.corteconti.it/"
	}
	return "Giustizia amministrativa", "https://www.giustizia-amministrativa.it/"
}
