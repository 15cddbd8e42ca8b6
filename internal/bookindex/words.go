package bookindex

// words are those that an index has of its own.
type words struct {
	lang         string
	parts        map[Part]string
	see, seeAlso string
	ranks        [ranks]string
}

var (
	italianWords = words{
		lang: "it", see: "vedi", seeAlso: "vedi anche",
		parts: map[Part]string{
			Subjects: "Indice analitico", Authors: "Indice degli autori", Law: "Indice delle fonti citate",
			Units: "Elenco dei testi",
		},
		ranks: [ranks]string{
			"Costituzione e leggi costituzionali", "Trattati", "Atti dell’Unione europea", "Codici",
			"Leggi e decreti", "Atti regionali e locali", "Giurisprudenza",
		},
	}
	englishWords = words{
		lang: "en", see: "see", seeAlso: "see also",
		parts: map[Part]string{
			Subjects: "Index of subjects", Authors: "Table of authors", Law: "Table of cited law",
			Units: "List of texts",
		},
		ranks: [ranks]string{
			"Constitution and constitutional laws", "Treaties", "Acts of the European Union", "Codes",
			"Laws and decrees", "Regional and local acts", "Case law",
		},
	}
)

func wordsIn(lang string) words {
	if lang == "it" {
		return italianWords
	}
	return englishWords
}
