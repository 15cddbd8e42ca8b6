package web

import (
	"fmt"
	"iter"
	"maps"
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

// A Phrasebook is all that the site says, in one language.
type Phrasebook struct {
	Tag       language.Tag
	sentences map[string]string // by "section.name"
	languages display.Namer
}

func loadPhrasebook(from pool, tag language.Tag) (*Phrasebook, error) {
	files, err := from.read("text/*." + tag.String() + ".toml")
	if err != nil {
		return nil, err
	}
	b := &Phrasebook{Tag: tag, sentences: map[string]string{}, languages: display.Languages(tag)}
	for _, f := range files {
		var sections map[string]map[string]string
		if err := toml.Unmarshal(f.content, &sections); err != nil {
			return nil, fmt.Errorf("%s: %w", f.name, err)
		}
		for section, sentences := range sections {
			for name, sentence := range sentences {
				if _, taken := b.Find(section, name); taken {
					return nil, fmt.Errorf("%s: another file has %s.%s", f.name, section, name)
				}
				b.sentences[section+"."+name] = sentence
			}
		}
	}
	return b, nil
}

// All yields each sentence under its key.
func (b *Phrasebook) All() iter.Seq2[string, string] { return maps.All(b.sentences) }

// Find returns a sentence that may not be there.
func (b *Phrasebook) Find(section, name string) (sentence string, ok bool) {
	sentence, ok = b.sentences[section+"."+name]
	return sentence, ok
}

// Say returns the sentence "section.name", with its arguments in place of {1}, {2} and so on.
// A missing sentence shows as its key in white brackets, which the tests look for.
func (b *Phrasebook) Say(key string, args ...string) string {
	sentence, ok := b.sentences[key]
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

// Label returns a section's name for a code, or the code itself if it has none.
func (b *Phrasebook) Label(section, code string) string {
	if name, ok := b.Find(section, code); ok {
		return name
	}
	return code
}

// Count says "key_one" or "key_other" of a number.
func (b *Phrasebook) Count(key string, n int) string {
	if n == 1 {
		return b.Say(key+"_one", b.Number(n))
	}
	return b.Say(key+"_other", b.Number(n))
}

// Number groups the digits of n.
func (b *Phrasebook) Number(n int) string { return message.NewPrinter(b.Tag).Sprint(n) }

// Date spells out a W3CDTF date, and returns any other as it is.
func (b *Phrasebook) Date(text string) string {
	if day, err := time.Parse(time.DateOnly, text[:min(len(text), len(time.DateOnly))]); err == nil {
		if rest := text[len(time.DateOnly):]; rest == "" || rest[0] == 'T' {
			return b.Day(day)
		}
	}
	if month, err := time.Parse("2006-01", text); err == nil {
		return b.Say("date.month", b.Say("date."+month.Month().String()), strconv.Itoa(month.Year()))
	}
	return text
}

// Day spells out the date of t.
func (b *Phrasebook) Day(t time.Time) string {
	return b.Say("date.day", strconv.Itoa(t.Day()), b.Say("date."+t.Month().String()), strconv.Itoa(t.Year()))
}

// Moment gives a date and time in the server's zone.
func (b *Phrasebook) Moment(t time.Time) string {
	return b.Day(t.Local()) + ", " + t.Local().Format("15:04")
}

// Language names the language that a code stands for, and returns any other text as it is.
func (b *Phrasebook) Language(code string) string {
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
