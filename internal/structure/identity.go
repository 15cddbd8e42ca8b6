package structure

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/structure/layout"
)

const (
	datePattern  = `(\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?°? \pL+ \d{4})`
	fascistYear  = `(?: ?- ?[IVX]+)?`
	constitution = "Costituzione della Repubblica Italiana"
	headLines    = 40
)

var (
	actName = regexp.MustCompile(
		`^[\pL .'’-]{2,90}? (?:del )?` + datePattern + fascistYear + ` ?,? ?[nN][.°] ?\d+|` +
			`^[\pL -]{3,30} \d+/\d{4}`)
	asOf    = regexp.MustCompile(`(?i)^\(?(?:testo )?(?:vigente|in vigore) al ?:? ?` + datePattern + `\)?$`)
	inForce = regexp.MustCompile(
		`(?i)entrata in vigore del(?:la)? (?:provvedimento|legge|decreto)[\pL -]{0,15}: ?` + datePattern)
	published = regexp.MustCompile(
		`(?i)^\(?(?:GU|G\.U\.|pubblicat[oa] [ns][eu]lla (?:Gazzetta|G\.U\.)).{0,60}? del ` + datePattern)
	urnInLink = regexp.MustCompile(`urn:nir:[^~!@#\s]+`)
)

// identify fills in what the file says of the act, and returns the lines that say more.
func (c *Class) identify(a *act.Act, d *layout.Document) []layout.Line {
	a.Name, a.Title = d.Name, d.Title
	a.Enacted, a.Published = readDate(d.Enacted), readDate(d.Published)
	a.InForce, a.AsOf = readDate(d.InForce), readDate(d.AsOf)
	var kept []layout.Line
	named, titleNext := d.Legal, false
	i := 0
	for ; i < min(len(d.Lines), headLines) && c.bareLabel(d.Lines[i].Text).kind == ""; i++ {
		l := d.Lines[i]
		name := c.nameIn(l.Text)
		switch {
		case readStatedDate(a, l.Text):
			l.Hint, titleNext = layout.Note, false
		case name != "" && !named && l.Hint != layout.Note:
			a.Name, named = strings.Replace(name, " ,", ",", 1), true
			title := strings.TrimLeft(l.Text[len(name):], dashes+",")
			a.Title, titleNext = cmp.Or(title, a.Title), title == "" && !strings.EqualFold(name, constitution)
			continue
		case startsWithAny(l.Text, c.Opening):
			named, titleNext = true, false
		case titleNext && l.Text != "":
			a.Title, titleNext = l.Text, false
			continue
		}
		kept = append(kept, l)
	}
	a.Title = strings.TrimSpace(strings.NewReplacer("((", "", "))", "").Replace(a.Title))
	c.name(a, urnInLink.FindString(d.URN))
	return append(kept, d.Lines[i:]...)
}

// readStatedDate reads a line in which the publisher dates the act, and reports whether it is one.
func readStatedDate(a *act.Act, line string) (found bool) {
	for date, syntax := range map[*act.Date]*regexp.Regexp{
		&a.InForce: inForce, &a.Published: published, &a.AsOf: asOf,
	} {
		if m := syntax.FindStringSubmatch(line); m != nil {
			*date, found = cmp.Or(*date, readDate(m[1])), true
		}
	}
	return found
}

// nameIn returns the name of an act that starts a line and is not the start of a sentence.
func (c *Class) nameIn(line string) string {
	if strings.EqualFold(strings.TrimRight(line, "."), constitution) {
		return line
	}
	if !startsWithAny(line, c.CitedAs) {
		return ""
	}
	return actName.FindString(line)
}

// name gives the act its identifier and its URN.
func (c *Class) name(a *act.Act, urn string) {
	if m := actName.FindStringSubmatch(a.Name); m != nil {
		a.Enacted = cmp.Or(a.Enacted, readDate(m[1]))
	}
	// Normattiva's own name for this kind of act is not the one that citations resolve to.
	urn = strings.Replace(urn, "stato:decreto.del.presidente.della.repubblica",
		"presidente.repubblica:decreto", 1)
	if id, ok := cite.ParseID(urn); ok {
		a.ID, a.URN = id.Work(), urn
		if !strings.Contains(urn, ":stato:decreto.del.") {
			return
		}
	}
	name := a.Name
	if strings.EqualFold(a.Title, constitution) {
		name = constitution
	}
	if refs := c.citations("", name); len(refs) > 0 && refs[0].Start == 0 && !refs[0].Partial {
		a.ID = refs[0].ID.Work()
	}
	if a.URN = string(a.ID); a.URN == "" {
		a.URN = urn
	}
	if a.Enacted != "" {
		a.URN = strings.Replace(a.URN, ":"+string(a.Enacted[:4])+";", ":"+string(a.Enacted)+";", 1)
	} else if parts := strings.Split(a.URN, ":"); len(parts) > 4 {
		a.Enacted = readDate(parts[4])
	}
}

var (
	rulingNumber = regexp.MustCompile(`(?i)^(?:sentenza|ordinanza) n\. ?(\d+)(?: anno |/| del )(\d{4})\b`)
	ecli         = regexp.MustCompile(`ECLI:IT:\w+:\d{4}:\w+`)
)

// identifyRuling reads the head of a judgment, which stays in its text.
func identifyRuling(a *act.Act, lines []layout.Line) {
	var texts []string
	for _, l := range lines[:min(len(lines), headLines)] {
		texts = append(texts, l.Text)
	}
	head := strings.Join(texts, " ")
	candidates := []string{ecli.FindString(head)}
	if m := rulingNumber.FindStringSubmatch(head); m != nil && strings.Contains(head, "CORTE COSTITUZIONALE") {
		candidates = append(candidates, "Corte cost. n. "+m[1]+"/"+m[2])
	}
	for _, text := range append(candidates, texts[:min(len(texts), 2)]...) {
		if refs := cite.Find(text, ""); len(refs) > 0 && refs[0].Start == 0 && refs[0].ID.IsRuling() {
			a.ID, a.Name = refs[0].ID, cmp.Or(a.Name, refs[0].ID.Label())
			a.Enacted = cmp.Or(a.Enacted, readDate(refs[0].Date))
			return
		}
	}
}

// readDate reads a date in figures or with the month in words. What is no date gives the empty one.
func readDate(text string) act.Date {
	if t, err := time.Parse("20060102", text); err == nil && t.Year() > 0 {
		return act.DateOf(t)
	}
	if words := strings.Fields(strings.ToLower(text)); len(words) == 3 {
		text = fmt.Sprintf("%s/%d/%s", strings.TrimSuffix(words[0], "°"), italian.Month(words[1]), words[2])
	}
	date, _ := act.ParseDate(text) // empty on error
	return date
}
