package dossier

// words are those that a document has of its own.
type words struct {
	Lang, Day                           string
	Contents, Indexes, By, Catalogue    string
	Made, Unofficial, Doubtful, Missing string
	Why                                 map[Fault]string
}

var (
	italianWords = words{
		Lang: "it", Day: "02/01/2006",
		Contents: "Sommario", Indexes: "Indici", By: "A cura di", Catalogue: "Nel catalogo",
		Made:       "Composto con i contenuti disponibili al %s.",
		Unofficial: "Testo non ufficiale, alla data del %s.",
		Doubtful:   "Alcune modifiche a questo articolo sono da verificare sul testo ufficiale.",
		Missing:    "Parte mancante.",
		Why: map[Fault]string{
			ErrGone:    "È stata ritirata o eliminata.",
			ErrAct:     "La biblioteca non ha il testo dell’atto a questa data.",
			ErrArticle: "A questa data l’atto non ha questo articolo.",
			ErrCycle:   "Il dossier conterrebbe sé stesso.",
			ErrLarge:   "Da qui in poi il dossier supera la dimensione massima.",
			ErrDeep:    "Il dossier ha troppi livelli.",
			ErrTexts:   "Il dossier attinge a troppe versioni di atti.",
		},
	}
	englishWords = words{
		Lang: "en", Day: "2 January 2006",
		Contents: "Contents", Indexes: "Indexes", By: "Compiled by", Catalogue: "In the catalogue",
		Made:       "Made from what the parts said on %s.",
		Unofficial: "Unofficial text, as of %s.",
		Doubtful:   "Some amendments to this article need checking against the official text.",
		Missing:    "Missing part.",
		Why: map[Fault]string{
			ErrGone:    "It has been withdrawn or deleted.",
			ErrAct:     "The library has no text of the act for this day.",
			ErrArticle: "The act has no such article on this day.",
			ErrCycle:   "The dossier would contain itself.",
			ErrLarge:   "From here on the dossier is over the size allowed.",
			ErrDeep:    "The dossier has too many levels.",
			ErrTexts:   "The dossier draws on too many versions of acts.",
		},
	}
)
