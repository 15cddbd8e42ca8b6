package edition

import (
	"cmp"
	"embed"
	"fmt"
	"html"
	"html/template"
	"io"
	"regexp"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/structure"
)

// A Typesetter writes parts of one act as HTML that is also well-formed XML. It gives no id twice, so
// a page needs one of its own.
type Typesetter struct {
	Act *act.Act
	// Level is that of the outermost heading. The default is 2.
	Level int
	// Link, if set, returns the address of a cited law, or "".
	Link func(cite.ID) string

	given map[string]bool
}

const deepest = 4

// Fragment returns the node at a path: its headings, and a paragraph for each of its lines.
func (t *Typesetter) Fragment(n *act.Node, at act.Path) template.HTML {
	levels := map[*act.Node]int{}
	for _, u := range appendUnits(nil, Unit{Node: n}) {
		levels[u.Node] = u.Depth
		if n.Kind == act.Root {
			levels[u.Node]--
		}
	}
	var b strings.Builder
	for _, l := range Lines(n, at) {
		b.WriteString(string(t.Line(l, levels[l.Node])))
	}
	return template.HTML(b.String()) //nolint:gosec // made of escaped lines
}

// Line returns one line. A heading is set some levels below the outermost.
func (t *Typesetter) Line(l Line, below int) template.HTML {
	tag, class := "p", fmt.Sprintf("%s depth-%d", l.Node.Kind, min(l.Depth, deepest))
	if l.Head {
		class += " head"
	}
	if l.Quoted {
		class += " quoted"
	} else if l.Head {
		tag = fmt.Sprintf("h%d", min(cmp.Or(t.Level, 2)+below, 6))
	}
	if l.Node.Repealed {
		class += " repealed"
	}
	var b strings.Builder
	fmt.Fprintf(&b, `<%s class="%s"`, tag, html.EscapeString(class))
	if id := Anchor(l.Path); id != "" && !l.Quoted && !t.given[id] {
		if t.given == nil {
			t.given = map[string]bool{}
		}
		t.given[id] = true
		fmt.Fprintf(&b, ` id="%s"`, html.EscapeString(id))
	}
	b.WriteString(">")
	if l.Label != "" {
		fmt.Fprintf(&b, `<span class="label">%s</span> `, html.EscapeString(l.Label))
	}
	t.writeLinked(&b, l)
	fmt.Fprintf(&b, "</%s>\n", tag)
	return template.HTML(b.String()) //nolint:gosec // escaped above
}

func (t *Typesetter) writeLinked(b *strings.Builder, l Line) {
	done := 0
	if t.Link != nil && !l.Head {
		for _, ref := range apart(structure.Citations(t.Act, l.Text), l.Text) {
			// In a quotation, "l'articolo 5" is of the act that is being amended.
			if ref.Start < done || ref.Partial || ref.ID == t.Act.ID || l.Quoted && ref.ID.Work() == t.Act.ID {
				continue
			}
			if address := t.Link(ref.ID); address != "" {
				fmt.Fprintf(b, `%s<a href="%s">%s</a>`, html.EscapeString(l.Text[done:ref.Start]),
					html.EscapeString(address), html.EscapeString(l.Text[ref.Start:ref.End]))
				done = ref.End
			}
		}
	}
	b.WriteString(html.EscapeString(l.Text[done:]))
}

// apart gives words of its own to each provision of a list, such as "articoli 9 e 118 della Costituzione".
func apart(refs []cite.Ref, text string) []cite.Ref {
	for i := 1; i < len(refs); i++ {
		prev, ref := &refs[i-1], &refs[i]
		if ref.End != prev.End {
			continue
		}
		own, others := act.PathOf(ref.ID), act.PathOf(prev.ID)
		level := 0
		for level < min(len(own), len(others)) && own[level] == others[level] {
			level++
		}
		if level == len(own) {
			continue
		}
		for _, m := range nextInList.FindAllStringSubmatchIndex(text[prev.Start:prev.End], -1) {
			step, at := own[level], prev.Start
			if act.Number(step.Kind, text[at+m[4]:at+m[5]]) == step.Number {
				prev.End, ref.Start = at+m[0], at+m[2]
				break
			}
		}
	}
	return refs
}

var nextInList = regexp.MustCompile(`(?:,? ed?|,| ad?) ((?:\pL+['’])?(?:(?:art|comm|lett)[a-z]*\.? )?` +
	`(\d+(?:[- ]?` + act.Suffix + `)?(?:\.\d+)?|[a-z]{1,2}(?:-[a-z]+)?\)))`)

var brackets = strings.NewReplacer("[", "", "]", "", ":", "_", " ", "_")

// Anchor returns the id that the line at a path has in a page: "art3bis-com2".
func Anchor(p act.Path) string { return brackets.Replace(p.String()) }

//go:embed pages.html
var files embed.FS

var pages = template.Must(template.New("").Funcs(template.FuncMap{"day": dayOf}).ParseFS(files, "pages.html"))

func (e excerpt) writeHTML(w io.Writer) error {
	t := Typesetter{Act: e.Act, Link: func(id cite.ID) string {
		if e.whole && id.Work() == e.ID {
			return "#" + Anchor(act.PathOf(id))
		}
		_, address := id.OfficialURL()
		return address
	}}
	return pages.ExecuteTemplate(w, "version", struct {
		excerpt
		Wording template.HTML
		Marks   []act.Mark
	}{e, t.Fragment(e.Body, nil), Marks(e.Body)})
}
