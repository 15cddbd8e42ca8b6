package cite

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
)

// Label returns the citation as an Italian jurist would write it: "art. 2043 c.c.".
func (id ID) Label() string {
	work, provision, _ := strings.Cut(string(id), "~")
	label := workLabel(work)
	if provision == "" {
		return label
	}
	var levels []string
	for _, m := range levelSyntax.FindAllStringSubmatch(provision, -1) {
		level := levelNames[m[1]] + " " + strings.TrimSuffix(m[2]+"-"+m[3], "-")
		if m[1] == "let" {
			level += ")"
		}
		levels = append(levels, level)
	}
	if len(levels) > 1 {
		return strings.Join(levels, ", ") + ", " + label
	}
	return strings.Join(levels, "") + " " + label
}

var (
	levelSyntax = regexp.MustCompile(`(art|com|par|let|num)(\d+|[a-z]{2}\b|[a-z])([\w.]*)`)
	levelNames  = map[string]string{"art": "art.", "com": "comma", "par": "par.", "let": "lett.", "num": "n."}
	euNames     = map[string]string{
		"R": "reg.", "L": "dir.", "D": "dec.", "S": "dec.", "F": "decisione quadro", "H": "raccomandazione",
	}
	monthNames = strings.Fields(`gennaio febbraio marzo aprile maggio giugno luglio agosto settembre
		ottobre novembre dicembre`)
)

func workLabel(work string) string {
	short := loadVocabulary().short
	if m := urnSyntax.FindStringSubmatch(work); m != nil && (m[3] != "" || m[4] == "") && short[work] != "" {
		return short[work]
	} else if m != nil {
		return withName(actLabel(m[1], m[2], m[3], m[4]), short[work])
	}
	if m := celexSyntax.FindStringSubmatch(work); m != nil && m[4] != "" {
		return withName(euLabel(m[1], m[2], m[3], trimZeros(m[4])), short[work])
	}
	if m := ecliSyntax.FindStringSubmatch(work); m != nil {
		branch := map[string]string{"CIV": " civ.", "PEN": " pen."}[m[4]]
		return cmp.Or(short[m[1]], m[1]) + branch + " n. " + m[3] + "/" + m[2]
	}
	if m := rulingSyntax.FindStringSubmatch(work); m != nil {
		court := cmp.Or(short[m[1]], short[strings.ToUpper(m[1])], m[1])
		court = strings.TrimSpace(court + " " + placeLabel(m[2]))
		if m[4] != "" {
			return court + " n. " + m[4] + "/" + m[3]
		}
		return court + " " + dateLabel(m[3], m[5], m[6])
	}
	return cmp.Or(short[work], work)
}

func withName(numbered, name string) string {
	if name == "" || name == numbered {
		return numbered
	}
	return numbered + " (" + name + ")"
}

func actLabel(kind, year, monthDay, number string) string {
	short := loadVocabulary().short
	label := cmp.Or(short[kind], kind)
	who, what, _ := strings.Cut(kind, ":")
	if body, name, local := strings.Cut(who, "."); local && short[body+":"+what] != "" {
		label = short[body+":"+what] + " " + placeLabel(name)
	}
	if number != "" {
		return label + " " + number[1:] + "/" + year
	}
	month, day, _ := strings.Cut(strings.TrimPrefix(monthDay, "-"), "-")
	return label + " " + dateLabel(year, month, day)
}

// euLabel follows the Union's own numbering, which put a regulation's year last until 2014.
func euLabel(sector, year, letter, number string) string {
	switch {
	case sector == "6":
		return "causa " + letter[:1] + "-" + number + "/" + year[2:]
	case letter == "R" && year < "2015":
		return "reg. " + union(year) + " n. " + number + "/" + year
	case year >= "2015":
		return cmp.Or(euNames[letter], letter) + " UE " + year + "/" + number
	case year < "1999":
		return cmp.Or(euNames[letter], letter) + " " + year[2:] + "/" + number + "/" + union(year)
	}
	return cmp.Or(euNames[letter], letter) + " " + year + "/" + number + "/" + union(year)
}

// union is the name that the Union had for most of a year.
func union(year string) string {
	switch {
	case year < "1994":
		return "CEE"
	case year < "2010":
		return "CE"
	}
	return "UE"
}

func placeLabel(urn string) string {
	if name := loadVocabulary().short[urn]; name != "" && urn != "-" {
		return name
	}
	words := strings.FieldsFunc(urn, func(r rune) bool { return r == '.' })
	for i, w := range words {
		words[i] = strings.ToUpper(w[:1]) + w[1:]
	}
	return strings.Join(words, " ")
}

func dateLabel(year, month, day string) string {
	m, _ := strconv.Atoi(month)
	if m < 1 || m > len(monthNames) {
		return year
	}
	return trimZeros(day) + " " + monthNames[m-1] + " " + year
}
