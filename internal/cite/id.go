package cite

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// An ID identifies an act, a provision of one, or a ruling:
//
//	urn:nir:stato:legge:1990;241~art21octies-com2   Italian legislation
//	celex:32016R0679~art17  celex:62018CJ0311       acts and cases of the European Union
//	coe:ets:005~art8                                the European Convention on Human Rights
//	ECLI:IT:CASS:2008:26972CIV                      rulings of the higher Italian courts
//	ruling:trib:trieste:1999-07-23                  other rulings: court, place, and date or year;number
type ID string

// Work returns the act or ruling itself: without the provision, and without the letters that
// end an ECLI, which citations so often leave open.
func (id ID) Work() ID {
	if strings.HasPrefix(string(id), "ECLI:") {
		return ID(strings.TrimRight(string(id), "ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
	}
	work, _, _ := strings.Cut(string(id), "~")
	return ID(work)
}

// Article returns the identifier of the article that id is or lies in, or "".
func (id ID) Article() ID {
	work, provision, found := strings.Cut(string(id), "~")
	if !found {
		return ""
	}
	article, _, _ := strings.Cut(provision, "-")
	return ID(work + "~" + article)
}

// Lineage returns id and all that contains it, from the work down.
func (id ID) Lineage() []ID {
	lineage := []ID{id.Work()}
	for i := len(id.Work()) + 1; i < len(id); i++ {
		if id[i] == '-' {
			lineage = append(lineage, id[:i])
		}
	}
	if id != lineage[0] {
		lineage = append(lineage, id)
	}
	return lineage
}

// IsRuling reports whether id is case law.
func (id ID) IsRuling() bool {
	s := string(id)
	return strings.HasPrefix(s, "ECLI:") || strings.HasPrefix(s, "ruling:") || strings.HasPrefix(s, "celex:6")
}

const provisionSyntax = `(?:[~#](art[\w.]+(?:-[a-z]{3}[\w.]+)*))?`

var (
	urnSyntax = regexp.MustCompile(`^(?i:urn:nir:)([a-z.]+:[a-z.]+):(\d{4})(-\d\d-\d\d)?(;\d+(?::\d)?)?` +
		`(?:@originale)?` + provisionSyntax)
	celexSyntax  = regexp.MustCompile(`^(?i:celex:)([136])(\d{4})([A-Z]{1,2})(\d{4})?` + provisionSyntax)
	ecliSyntax   = regexp.MustCompile(`^(?i:ECLI:IT:)([A-Z]+):(\d{4}):0*(\d+)([A-Z]*)`)
	rulingSyntax = regexp.MustCompile(`^ruling:([a-z0-9]+)(?::([a-z?.]+))?:(\d{4})(?:;(\d+)|-(\d\d)-(\d\d))`)
	treatySyntax = regexp.MustCompile(`^coe:ets:\d{3}` + provisionSyntax)
)

// ParseID reads an identifier in any of its usual spellings, and returns it as [Find] writes it.
func ParseID(s string) (ID, bool) {
	id, n := readID(s)
	return id, n > 0 && n == len(s)
}

// readID reads the identifier that starts s, and returns its length.
func readID(s string) (ID, int) {
	with := func(work string, m []string) (ID, int) {
		provision := strings.TrimRight(m[len(m)-1], ".") // the end of the sentence
		return ID(strings.TrimSuffix(work+"~"+provision, "~")), len(strings.TrimRight(m[0], "."))
	}
	if m := urnSyntax.FindStringSubmatch(s); m != nil {
		return with(canonicalURN(m[1], m[2], m[3], m[4]), m)
	}
	if m := celexSyntax.FindStringSubmatch(s); m != nil {
		return with("celex:"+m[1]+m[2]+m[3]+m[4], m)
	}
	if m := ecliSyntax.FindStringSubmatch(s); m != nil {
		return ID("ECLI:IT:" + m[1] + ":" + m[2] + ":" + m[3] + m[4]), len(m[0])
	}
	m := cmp.Or(rulingSyntax.FindString(s), treatySyntax.FindString(s))
	return ID(m), len(m)
}

// otherKindNames are those that Normattiva also writes.
var otherKindNames = map[string]string{
	"stato:decreto.del.presidente.della.repubblica":           "presidente.repubblica:decreto",
	"stato:decreto.del.presidente.del.consiglio.dei.ministri": "presidente.consiglio.ministri:decreto",
	"presidente.consiglio:decreto":                            "presidente.consiglio.ministri:decreto",
	"stato:decreto.legge.luogotenenziale":                     "luogotenente:decreto.legge",
	"stato:decreto.legislativo.luogotenenziale":               "luogotenente:decreto.legislativo",
}

// canonicalURN drops the day and month of a numbered act, and knows the codes under both their names.
func canonicalURN(kind, year, monthDay, number string) string {
	if strings.HasPrefix(kind, "ministero.") && strings.HasSuffix(kind, ":decreto") {
		kind = "ministero:decreto" // citations seldom name the ministry, whose name changes
	}
	v, urn := loadVocabulary(), "urn:nir:"+cmp.Or(otherKindNames[kind], kind)+":"+year
	if full := urn + monthDay + number; number == "" || v.short[full] != "" {
		return full
	}
	if preleggi := urn + "-03-16" + number; v.short[preleggi] != "" {
		return preleggi
	}
	if strings.HasPrefix(kind, "stato:codice.") {
		for code := range v.short { // a code keeps its day, which the name may have left out
			if strings.HasPrefix(code, urn+"-") && strings.HasSuffix(code, number) {
				return code
			}
		}
	}
	number, _, _ = strings.Cut(number, ":") // the annex that holds a code
	return cmp.Or(v.enacted[urn+number], urn+number)
}

// identifier reads an identifier that is written out in the text.
func (p *parser) identifier(i int) int {
	if !p.is(i+1, ":") || !slices.Contains([]string{"urn", "ecli", "celex", "coe", "ruling"}, p.text(i)) {
		return i
	}
	const longest = 200
	start := p.at(i).start
	id, n := readID(p.source[start:min(len(p.source), start+longest)])
	next := i
	for next < len(p.tokens) && p.at(next).start < start+n {
		next++
	}
	if n > 0 {
		p.refs = append(p.refs, Ref{Start: start, End: start + n, Text: p.source[start : start+n], ID: id})
	}
	return next
}

func trimZeros(digits string) string {
	n, _ := strconv.Atoi(digits)
	return fmt.Sprint(n)
}
