package act

import (
	"regexp"
	"strconv"
	"strings"
)

// Suffix matches the Latin numerals that follow the number of an inserted provision, in lower case.
const Suffix = `(?:(?:semel|bis|ter|quater|(?:un|duo)(?:de)?(?:dec|vic|tric|quadrag)ies|` +
	`(?:quinqu|sex|sept|oct|nov|non|dec|quindec|sexdec|sedec|vic|tric|quadrag|quinquag)ies)` +
	`(?:[- ]?(?:semel|bis|ter|quater|[a-z]{3,7}ies)\b|[a-z]{3,7}ies|\b))`

var (
	numberNoise = strings.NewReplacer(" ", "", "-", "", "‑", "", "–", "", ")", "", "(", "", "°", "", "º", "",
		"nonies", "novies", "quindecies", "quinquiesdecies", "sexdecies", "sexiesdecies",
		"duodevicies", "octiesdecies", "undevicies", "noviesdecies")
	romanNumber = regexp.MustCompile(`^([ivxlc]+)(` + Suffix + `.*)?$`)
)

// Number returns the one spelling of a printed number: "3ter" for "3-ter." and "a" for "a)". Roman
// numerals become Arabic ones, except where they may be letters.
func Number(kind Kind, printed string) string {
	printed = dashedCount.ReplaceAllString(printed, "$1.$2")
	number := strings.Trim(numberNoise.Replace(strings.ToLower(printed)), ".")
	if m := romanNumber.FindStringSubmatch(number); m != nil && kind.Rank() < Comma.Rank() {
		return strconv.Itoa(roman(m[1])) + m[2]
	}
	return number
}

// dashedCount is the "-1" of "171-octies-1", which others write ".1".
var dashedCount = regexp.MustCompile(`([a-z]{3})-(\d)`)

func roman(numeral string) (n int) {
	values, last := map[rune]int{'i': 1, 'v': 5, 'x': 10, 'l': 50, 'c': 100}, 0
	for _, digit := range numeral {
		if n += values[digit]; last < values[digit] {
			n -= 2 * last
		}
		last = values[digit]
	}
	return n
}
