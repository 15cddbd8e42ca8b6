package portal

import (
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"
	"golang.org/x/text/language"
	"golang.org/x/text/language/display"
	"golang.org/x/text/message"
)

// A phrasebook is all that the portal says, in one language.
type phrasebook struct {
	tag       language.Tag
	sections  map[string]map[string]string
	languages display.Namer
}

func loadPhrasebook(tag language.Tag) (*phrasebook, error) {
	name := "text/" + tag.String() + ".toml"
	data, err := files.ReadFile(name)
	if err != nil {
		return nil, err
	}
	b := &phrasebook{tag: tag, languages: display.Languages(tag)}
	if err := toml.Unmarshal(data, &b.sections); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return b, nil
}

// say returns the sentence "section.name", with its arguments in place of {1}, {2} and so on.
// A missing sentence shows as its key in white brackets, which the tests look for.
func (b *phrasebook) say(key string, args ...string) string {
	section, name, _ := strings.Cut(key, ".")
	sentence, ok := b.sections[section][name]
	if !ok {
		return "⟦" + key + "⟧"
	}
	if len(args) == 0 {
		return sentence
	}
	var pairs []string
	for i, arg := range args {
		pairs = append(pairs, "{"+strconv.Itoa(i+1)+"}", arg)
	}
	return strings.NewReplacer(pairs...).Replace(sentence)
}

// label returns a section's name for a code, or the code itself if it has none.
func (b *phrasebook) label(section, code string) string {
	if name, ok := b.sections[section][code]; ok {
		return name
	}
	return code
}

// count says "key_one" or "key_other" of a number.
func (b *phrasebook) count(key string, n int) string {
	if n == 1 {
		return b.say(key+"_one", b.number(n))
	}
	return b.say(key+"_other", b.number(n))
}

func (b *phrasebook) number(n int) string { return message.NewPrinter(b.tag).Sprint(n) }

// date spells out a W3CDTF date, and returns any other as it is.
func (b *phrasebook) date(text string) string {
	if day, err := time.Parse(time.DateOnly, text[:min(len(text), len(time.DateOnly))]); err == nil {
		if rest := text[len(time.DateOnly):]; rest == "" || rest[0] == 'T' {
			return b.day(day)
		}
	}
	if month, err := time.Parse("2006-01", text); err == nil {
		return b.say("date.month", b.say("date."+month.Month().String()), strconv.Itoa(month.Year()))
	}
	return text
}

func (b *phrasebook) day(t time.Time) string {
	return b.say("date.day", strconv.Itoa(t.Day()), b.say("date."+t.Month().String()), strconv.Itoa(t.Year()))
}

// language names the language that a code stands for, and returns any other text as it is.
func (b *phrasebook) language(code string) string {
	tag, err := language.All.Parse(code)
	if err != nil {
		return code
	}
	base, _, _ := tag.Raw()
	name := b.languages.Name(base)
	if name == "" {
		return code
	}
	initial, size := utf8.DecodeRuneInString(name)
	return string(unicode.ToUpper(initial)) + name[size:]
}
