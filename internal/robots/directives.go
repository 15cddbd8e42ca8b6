package robots

import "strings"

// Directives is what a single page asks of a crawler.
type Directives struct{ NoIndex, NoFollow bool }

// ParseDirectives reads the values of robots meta tags and X-Robots-Tag headers. What follows
// the name of another crawler and a colon is for that crawler alone.
func ParseDirectives(token string, values []string) Directives {
	var d Directives
	for _, value := range values {
		forUs := true
		for part := range strings.SplitSeq(strings.ToLower(value), ",") {
			if name, rest, ok := strings.Cut(strings.TrimSpace(part), ":"); ok {
				if strings.HasPrefix(name, "max-") || name == "unavailable_after" || strings.Contains(name, " ") {
					continue // a setting with a value, or the rest of its date
				}
				forUs, part = name == token || name == "*", rest
			}
			if forUs {
				d.add(part)
			}
		}
	}
	return d
}

func (d *Directives) add(words string) {
	for word := range strings.FieldsSeq(strings.ReplaceAll(words, ";", " ")) {
		d.NoIndex = d.NoIndex || word == "noindex" || word == "none"
		d.NoFollow = d.NoFollow || word == "nofollow" || word == "none"
	}
}
