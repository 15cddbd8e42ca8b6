package act

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/cite"
)

// The pieces of a node that the last step of a path may name.
const (
	Heading  Kind = "rubrica"
	Intro    Kind = "alinea" // the text before a list
	Sentence Kind = "periodo"
)

// IsPiece reports whether k is one of those.
func (k Kind) IsPiece() bool { return k == Heading || k == Intro || k == Sentence }

// A Step leads from a node to one inside it: by printed number if it has one, and else by position.
type Step struct {
	Kind   Kind
	Number string
	// Position counts from 1, or back from the last, which is -1. With 0, there must be only one.
	Position int
	// Through, if set, is the number that ends a range.
	Through string
}

// A Path leads from an act to a part of it. It is written as in a URN, with positions in brackets
// and ranges with dots: "art3ter-com2-leta", "art56-com[2]-per[-1]", "art4-com2..5".
type Path []Step

// abbreviations are those of URN:NIR. A kind that has none is written whole, with a colon.
var abbreviations = map[Kind]string{
	Annex: "all", Book: "lib", Part: "prt", Title: "tit", Chapter: "cap", Section: "sez", Article: "art",
	Comma: "com", Letter: "let", Item: "num", Quote: "vir", Heading: "rub", Intro: "ali", Sentence: "per",
}

func (s Step) String() string {
	text, ok := abbreviations[s.Kind]
	if !ok {
		text = string(s.Kind) + ":"
	}
	switch {
	case s.Through != "":
		return text + s.Number + ".." + s.Through
	case s.Position != 0:
		return text + "[" + strconv.Itoa(s.Position) + "]"
	}
	return text + s.Number
}

func (p Path) String() string {
	steps := make([]string, len(p))
	for i, s := range p {
		steps[i] = s.String()
	}
	return strings.Join(steps, "-")
}

var (
	stepSyntax    = regexp.MustCompile(`^(?:([\pL_-]+):|([a-z]{3}))(?:\[(-?\d{1,6})]|([^-\[\]]*))(?:-|$)`)
	locatorSyntax = regexp.MustCompile(`^(?:(?:child|descendant)::)?([\pL_-]+)\[([1-9]\d{0,5})]$`)
)

// ParsePath reads what [Path.String] writes, or an XPointer such as "descendant::capo[1]/articolo[2]".
func ParsePath(text string) (Path, error) {
	if p, ok := parseLocator(text); ok {
		return p, nil
	}
	var p Path
	for rest := text; rest != ""; {
		m := stepSyntax.FindStringSubmatch(rest)
		if m == nil {
			return nil, fmt.Errorf(`%q is not a path such as "art3bis-com2-leta"`, text)
		}
		s := Step{Kind: Kind(m[1])}
		for kind, short := range abbreviations {
			if m[2] == short || m[2] == "par" && kind == Comma {
				s.Kind = kind
			}
		}
		if s.Kind == "" {
			return nil, fmt.Errorf("%q is no kind of provision, in %q", m[2], text)
		}
		s.Position, _ = strconv.Atoi(m[3]) // absent, or digits
		s.Number, s.Through, _ = strings.Cut(m[4], "..")
		p, rest = append(p, s), rest[len(m[0]):]
	}
	return p, nil
}

func parseLocator(text string) (p Path, ok bool) {
	for step := range strings.SplitSeq(text, "/") {
		m := locatorSyntax.FindStringSubmatch(step)
		if m == nil || strings.Contains(m[1], "-") || len(m[1]) == 3 && !strings.ContainsAny(text, ":/") {
			return nil, false
		}
		position, _ := strconv.Atoi(m[2]) // digits
		p = append(p, Step{Kind: Kind(m[1]), Position: position})
	}
	return p, true
}

// MarshalText implements [encoding.TextMarshaler].
func (p Path) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (p *Path) UnmarshalText(text []byte) (err error) {
	*p, err = ParsePath(string(text))
	return err
}

// With returns a longer path, and leaves p as it is.
func (p Path) With(steps ...Step) Path { return slices.Concat(p, steps) }

// Last returns the last step, or a blank one.
func (p Path) Last() Step {
	if len(p) == 0 {
		return Step{}
	}
	return p[len(p)-1]
}

// In returns what a citation of p in an act resolves to: as much of p as is articles, commi, lettere
// and numeri.
func (p Path) In(work cite.ID) cite.ID {
	var steps Path
	for _, s := range p {
		switch {
		case s.Kind.IsDivision():
			continue
		case s.Kind == Comma && s.Position > 0:
			s.Number = strconv.Itoa(s.Position)
		}
		if s.Number == "" || s.Kind.Rank() < Article.Rank() || steps == nil && s.Kind != Article {
			break
		}
		steps = append(steps, Step{Kind: s.Kind, Number: s.Number})
	}
	if steps == nil {
		return work
	}
	return work + "~" + cite.ID(steps.String())
}

// PathOf returns the provision that a citation names. It is empty for a whole act.
func PathOf(id cite.ID) Path {
	_, provision, _ := strings.Cut(string(id), "~")
	p, _ := ParsePath(provision) // cite writes nothing else
	return p
}

// StepTo returns the step from a node to its child: by number if it has one.
func (n *Node) StepTo(child *Node) Step {
	s := Step{Kind: child.Kind, Number: child.Number}
	for i := 0; s.Number == "" && i < len(n.Children); i++ {
		if n.Children[i].Kind == child.Kind {
			s.Position++
		}
		if n.Children[i] == child {
			break
		}
	}
	return s
}

// Down returns the path to a child of the node at p. Articles are numbered through a whole act or
// annex, so a path to one names no division.
func (p Path) Down(parent, child *Node) Path {
	if child.Kind == Article && child.Number != "" {
		for p.Last().Kind.IsDivision() {
			p = p[:len(p)-1]
		}
	}
	return p.With(parent.StepTo(child))
}
