package mappings

import (
	_ "embed"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/record"
)

//go:embed concordance.txt
var concordanceFile string

// A concordance leads from classes to branches of law.
type concordance struct {
	byNumber map[record.Scheme]map[string][]record.Branch // numbers without points
	dogi     []codeRange
}

type codeRange struct {
	from, to string
	branch   record.Branch
}

var classBranches = parseConcordance(concordanceFile)

func parseConcordance(text string) concordance {
	c := concordance{byNumber: map[record.Scheme]map[string][]record.Branch{record.DDC: {}, record.UDC: {}}}
	for line := range strings.Lines(text) {
		line, _, _ = strings.Cut(line, "#")
		words := strings.Fields(line)
		if len(words) < 3 {
			continue
		}
		numbers, branch := c.byNumber[record.Scheme(words[0])], record.Branch(words[1])
		for _, class := range words[2:] {
			if numbers == nil {
				c.dogi = append(c.dogi, codeRange{class[:5], class[len(class)-5:], branch})
			} else {
				class = strings.ReplaceAll(class, ".", "")
				numbers[class] = append(numbers[class], branch)
			}
		}
	}
	return c
}

// branchesOf returns the branches of law that a description's classes stand for.
func branchesOf(dc record.Description) []record.Branch {
	var branches []record.Branch
	for scheme, number := range classNumbers(dc) {
		for _, b := range classBranches.lookUp(scheme, number) {
			if !slices.Contains(branches, b) {
				branches = append(branches, b)
			}
		}
	}
	if len(branches) > 1 {
		branches = slices.DeleteFunc(branches, func(b record.Branch) bool { return b == record.OtherLaw })
	}
	return branches
}

func (c concordance) lookUp(scheme record.Scheme, number string) []record.Branch {
	var branches []record.Branch
	if scheme == record.DoGi {
		// A category may come with descriptors: "S0297 D1323".
		for code := range strings.FieldsFuncSeq(strings.ToUpper(number), isSeparator) {
			for _, r := range c.dogi {
				if len(code) == len(r.from) && r.from <= code && code <= r.to {
					branches = append(branches, r.branch)
				}
			}
		}
		return branches
	}
	if scheme == record.DDC && "342" <= number && number < "348" {
		// The jurisdiction runs up to the zero that starts the topic: 346.45 02.
		jurisdiction, topic, _ := strings.Cut(number[3:], "0")
		if number = number[:3] + "0" + topic; strings.HasPrefix(jurisdiction, "24") {
			branches = append(branches, record.European)
		}
	}
	for n := len(number); n > 0; n-- {
		if found, ok := c.byNumber[scheme][number[:n]]; ok {
			return append(branches, found...)
		}
	}
	return nil
}

func isSeparator(r rune) bool { return strings.ContainsRune(" ,;:-/", r) }
