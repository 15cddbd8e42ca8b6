package statute

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/edition"
)

var (
	// expression is what a URN says of a version or a language: "@originale", "!vig=2020-01-01". NIR's
	// ";nir-1" only stands in for the number that an act lacks.
	expression   = regexp.MustCompile(`[@!$][^~#]*|;nir-1\b`)
	constitution = regexp.MustCompile(`^urn:nir:stato:costituzione(?::1947(?:-12-27)?(?:;0?)?)?(~|$)`)
	dayInURN     = regexp.MustCompile(`^urn:nir:[^:]*:[^:]*:(\d{4}-\d\d-\d\d)`)
)

// Resolve reads the name of an act or a provision: a URN in any spelling, or one citation.
func Resolve(name string) (cite.ID, error) {
	id, _, err := resolve(name)
	return id, err
}

// resolve also returns the day of enactment, if the name gives it.
func resolve(name string) (cite.ID, act.Date, error) {
	text := strings.TrimSpace(name)
	if at := strings.Index(strings.ToLower(text), "urn:nir:"); at >= 0 {
		text = expression.ReplaceAllString(strings.ToLower(text)[at:], "")
		text = constitution.ReplaceAllString(text, "urn:nir:stato:costituzione:1947-12-27$1")
	}
	if id, ok := cite.ParseID(text); ok {
		return id, enactedIn(text, id), nil
	}
	if work, provision, ok := strings.Cut(text, "~"); ok {
		id, day, err := resolve(work)
		number, isArticle := strings.CutPrefix(provision, "art")
		path, pathErr := act.ParsePath(provision)
		if pathErr != nil && isArticle {
			path, pathErr = edition.ParseArticle(number)
		}
		if err == nil && pathErr == nil {
			return path.In(id), day, nil
		}
	}
	// In running text "Cost." or "CAD" means an act only after an article. Here it always does.
	for _, lead := range []string{"", "art. 1 "} {
		refs := cite.FindTyped(lead + text)
		if len(refs) != 1 || refs[0].Start > 0 || refs[0].End < len(lead+strings.TrimRight(text, ". ")) {
			continue
		}
		id := refs[0].ID
		if lead != "" {
			id = id.Work()
		}
		if refs[0].Date != "" {
			return id, act.Date(refs[0].Date), nil
		}
		return id, enactedIn("", id), nil
	}
	return "", "", refuse("name", `%q is neither a URN such as "urn:nir:stato:legge:1990-08-07;241" `+
		`nor a citation such as "l. 241/1990"`, name)
}

func enactedIn(urn string, id cite.ID) act.Date {
	for _, name := range []string{urn, string(id)} {
		if m := dayInURN.FindStringSubmatch(name); m != nil {
			day, _ := act.ParseDate(m[1]) // empty if there is no such day
			return day
		}
	}
	return ""
}

// A Refusal is a fault in what a person asked for. Its message is in English.
type Refusal struct {
	// Kind names the fault, for those who word it in another language.
	Kind    string
	message string
}

func (r *Refusal) Error() string { return r.message }

func refuse(kind, format string, args ...any) *Refusal {
	return &Refusal{kind, fmt.Sprintf(format, args...)}
}

// MarshalText implements [encoding.TextMarshaler].
func (r *Refusal) MarshalText() ([]byte, error) { return []byte(r.message), nil }
