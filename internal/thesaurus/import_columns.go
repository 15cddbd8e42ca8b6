package thesaurus

import (
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/sheet"
)

// A field is what a column of a spreadsheet holds.
type field string

const (
	termField         field = "term"
	levelField        field = "level"
	idField           field = "id"
	languageField     field = "language"
	synonymField      field = "synonyms"
	abbreviationField field = "abbreviations"
	broaderField      field = "broader"
	narrowerField     field = "narrower"
	relatedField      field = "related"
	notationField     field = "notation"
	deweyField        field = "Dewey"
	udcField          field = "UDC"
	dogiField         field = "DoGi"
	definitionField   field = "definition"
	scopeField        field = "scope note"
	classifyingField  field = "classifying"
)

// fields has the headings as [sheet.Key] spells them. TG, TS, UF and the like are those of ISO 25964.
var fields = byWord(map[field]string{
	termField: "term terms preferredterm preflabel label concept descriptor heading subject " +
		"termine termini terminepreferito etichetta concetto descrittore voce soggetto lemma",
	levelField:    "level livello liv",
	idField:       "id uri identifier identificativo identificatore",
	languageField: "language lang lingua",
	synonymField: "synonyms synonym altlabel altlabels usedfor uf nonpreferredterms " +
		"sinonimi sinonimo usatoper up varianti termininonpreferiti",
	abbreviationField: "abbreviations abbreviation acronym acronyms " +
		"abbreviazioni abbreviazione sigla sigle acronimo acronimi",
	broaderField: "broader broaderterm broaderterms bt parent tg padre genitore superiore terminesuperiore " +
		"terminegenerale terminigenerali terminegenerico terminepiugenerale terminipiugenerali " +
		"terminepiuampio terminipiuampi piugenerale piuampio",
	narrowerField: "narrower narrowerterm narrowerterms nt ts terminespecifico terminispecifici " +
		"terminepiuspecifico terminipiuspecifici piuspecifico",
	relatedField: "related relatedterm relatedterms rt seealso ta tc correlato correlati terminecorrelato " +
		"terminicorrelati termineassociato terminiassociati vedianche",
	notationField:   "notation code notazione codice",
	deweyField:      "dewey ddc cdd classedewey codicedewey deweynumber",
	udcField:        "udc cdu",
	dogiField:       "dogi codicedogi dogicode",
	definitionField: "definition definizione description descrizione",
	scopeField:      "scopenote scopenotes sn note notes nota notadambito notadiambito notedambito notaduso na",
	classifyingField: "classifying classifies classify usedtoclassify classifica classificante " +
		"classificabile classificatorio perclassificare usabileperclassificare",
})

// languages has the codes and names by which a sheet may give a language.
var languages = byWord(map[string]string{
	"it": "it ita italian italiano", "en": "en eng english inglese", "fr": "fr fra fre french francese",
	"de": "de deu ger german tedesco", "es": "es spa spanish spagnolo", "pt": "pt por portuguese portoghese",
	"la": "la lat latin latino", "nl": "nl dutch olandese", "sl": "sl slovene sloveno",
	"el": "el greek greco", "pl": "pl polish polacco", "ro": "ro romanian romeno",
	"ru": "ru russian russo", "ar": "ar arabic arabo", "zh": "zh chinese cinese",
})

var answers = byWord(map[string]string{
	"true": "yes y si s x true vero 1", "false": "no n false falso 0",
})

func byWord[V comparable](lists map[V]string) map[string]V {
	values := map[string]V{}
	for value, list := range lists {
		for word := range strings.FieldsSeq(list) {
			values[word] = value
		}
	}
	return values
}

// A column has no field if its heading is not understood.
type column struct {
	field field
	lang  string
	level int
}

// columnOf understands "Sinonimi", "Term (en)", "prefLabel[fr]", "English term", "Inglese", "Livello 2".
func columnOf(heading string) (c column) {
	key := strings.TrimPrefix(sheet.Key(strings.ReplaceAll(heading, "[", " ")), "skos")
	for i := len(key); i >= 0; i-- {
		for _, parts := range [][2]string{{key[:i], key[i:]}, {key[i:], key[:i]}} {
			name := strings.TrimRight(parts[0], "0123456789")
			c.field, c.lang = fields[name], languages[parts[1]]
			c.level, _ = strconv.Atoi(parts[0][len(name):]) // none is 0
			switch {
			case c.lang == "" && parts[1] != "", c.field == levelField && name == parts[0]:
			case c.field != "":
				return c
			case parts[0] == "" && c.lang != "":
				return column{field: termField, lang: c.lang}
			}
		}
	}
	return column{}
}
