package benchmark

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"

	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/vocabulary"
)

// Model-written lists. Everything made from them is invented.
var (
	stopWords = strings.Fields("di di di e e la il della del in a per dei delle nel nella che non un alla sul tra")
	syllables = strings.Fields(`ba be bo bru ca cen ci co con da de dis do fa fi fra ga gi gno la le li lu ma men
		mo na ni pa pe per pro ra re ri ro sa sco si sta ta ten ti tra va ver vi zo`)
	endings   = strings.Fields("zione zioni mento menti tà le li re to ti ta te nza rio ria vo")
	forenames = strings.Fields(`Ada Aldo Anna Bruno Carla Carlo Dario Elena Enzo Fabio Franca Giulia Guido Irene
		Laura Luca Marco Maria Nicolò Olga Paola Paolo Rita Sara Sergio Ugo Vera`)
)

// legalWords are the commonest words of the language: those of the built-in thesaurus, in the order
// of their frequency there.
var legalWords = sync.OnceValue(func() []string {
	uses := map[string]int{}
	for e := range vocabulary.Entries() {
		text := strings.Join(slices.AppendSeq(e.List("it"), e.Lines("def")), " ")
		for w := range italian.Words(strings.ToLower(text)) {
			if len(w.Text) > 3 && !w.Elided && !italian.IsStopWord(italian.Fold(w.Text)) {
				uses[w.Text]++
			}
		}
	}
	return slices.SortedFunc(maps.Keys(uses), func(a, b string) int {
		return cmp.Or(uses[b]-uses[a], cmp.Compare(a, b))
	})
})

// madeUp gives each number a run of syllables of its own.
func madeUp(n int) (s string) {
	for n += len(syllables); n > 0; n /= len(syllables) {
		s += syllables[n%len(syllables)]
	}
	return s
}

// word returns the word of a rank. Past the legal ones, every two are forms of one made-up word.
func word(rank int) string {
	if rank < len(legalWords()) {
		return legalWords()[rank]
	}
	return madeUp(rank/2) + endings[rank%len(endings)]
}

func capital(s string) string { return strings.ToUpper(s[:1]) + s[1:] }

func person(rank int) (surname, forename string) {
	return capital(madeUp(rank/3)) + "ni", forenames[rank%len(forenames)]
}

// concepts is the size of the catalogue's subject list, which is about that of EuroVoc.
const concepts = 7000

// subjects are the names of the built-in thesaurus, and then made-up ones.
var subjects = sync.OnceValue(func() (names []string) {
	for e := range vocabulary.Entries() {
		if it := e.List("it"); it != nil {
			names = append(names, it[0])
		}
	}
	for i := len(names); i < concepts; i++ {
		names = append(names, word(i%500)+" "+word(500+i))
	}
	return names
})

// A writer makes up text. Its output depends only on its seed.
type writer struct {
	*rand.Rand
	strings.Builder
}

func newWriter(seed int) *writer { return &writer{Rand: rand.New(rand.NewPCG(1, uint64(seed)))} }

func (w *writer) pick(words []string) string { return words[w.IntN(len(words))] }

func (w *writer) subject() string { return subjects()[subjectUse.draw(w.Rand)] }

// prose returns between least and most words, give or take those of a subject that it names.
func (w *writer) prose(least, most int) string {
	words := make([]string, least+w.IntN(most-least+1))
	for i := range words {
		switch u := w.Float64(); {
		case u < 0.03:
			words[i] = w.subject()
		case u < stopWordShare && i < len(words)-1:
			words[i] = w.pick(stopWords)
		default:
			words[i] = word(wordUse.draw(w.Rand))
		}
	}
	return capital(strings.Join(words, " "))
}

var (
	codes     = []string{"Cost.", "c.c.", "c.p.", "c.p.c.", "c.p.p."}
	actKinds  = []string{"l.", "d.lg.", "d.l.", "d.p.r."}
	courts    = []string{"Cass. civ.", "Cass. pen.", "Corte cost.", "Cons. Stato"}
	monthsIt  = strings.Fields("gennaio febbraio marzo aprile maggio giugno luglio ottobre novembre dicembre")
	yearsOpen = 55 // from 1970
)

// dated writes the day, month and number of the act or ruling of a rank.
func dated(rank int) string {
	return fmt.Sprintf("%d %s %d, n. %d", 1+rank%28, monthsIt[rank%len(monthsIt)], 1970+rank%yearsOpen, 1+rank/yearsOpen)
}

func act(rank int) string {
	if rank < len(codes) {
		return codes[rank]
	}
	return actKinds[rank%len(actKinds)] + " " + dated(rank)
}

func ruling(rank int) string { return courts[rank%len(courts)] + " " + dated(rank) }

// citation cites a ruling one time in three, and otherwise an article.
func (w *writer) citation() string {
	if w.IntN(3) == 0 {
		return ruling(rulingUse.draw(w.Rand))
	}
	return fmt.Sprintf("art. %d %s", 1+articleUse.draw(w.Rand), act(actUse.draw(w.Rand)))
}
