package index

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dottrina/dottrina/internal/italian"
)

// A token is a piece of a query's text.
type token struct {
	kind tokenKind
	text string
	// start and end are its offsets in the query.
	start, end int
	// citation is set if one starts here.
	citation *citation
	// alone is set beside OR, which takes single words.
	alone bool
}

type tokenKind int

const (
	tokenEnd tokenKind = iota
	tokenBare
	tokenQuoted
	tokenField      // a field's name and a colon, with the value straight after
	tokenLooseField // the same before a space, as in the title "Diritto di autore: casi"
	tokenOpen
	tokenClose
	tokenOr
	tokenNot
)

const quotes = `"“”„«»`

// lex splits any text into tokens. An unclosed quote runs to the end.
func lex(query string) []token {
	var tokens []token
	for text := query; ; {
		if text = strings.TrimLeftFunc(text, unicode.IsSpace); text == "" {
			markCitations(query, tokens)
			return tokens
		}
		var previous, next token
		if len(tokens) > 0 {
			previous = tokens[len(tokens)-1]
		}
		start := len(query) - len(text)
		if previous.kind == tokenField && previous.text == "rel" && text[0] != '(' {
			next.kind = tokenQuoted
			next.text, text = relationValue(text)
		} else {
			next, text = nextToken(text, previous.kind == tokenField)
		}
		next.start, next.end = start, len(query)-len(text)
		// AND is what a space already means.
		if next.kind != tokenBare || next.text != "AND" {
			tokens = append(tokens, next)
		}
	}
}

// nextToken cuts one token from text. In a field's value, signs and brackets are part of a range.
func nextToken(text string, isValue bool) (token, string) {
	r, size := utf8.DecodeRuneInString(text)
	rest := text[size:]
	switch {
	case r == '(':
		return token{kind: tokenOpen}, rest
	case r == ')':
		return token{kind: tokenClose}, rest
	case strings.ContainsRune(quotes, r):
		inside, after := cutAtAny(rest, quotes)
		return token{kind: tokenQuoted, text: inside}, after
	case r == '[' && isValue:
		inside, after := cutAtAny(rest, "]")
		return token{kind: tokenBare, text: inside}, after
	case r == '-' && !isValue && startsOperand(rest):
		return token{kind: tokenNot}, rest
	}

	end := strings.IndexFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune("()"+quotes, r)
	})
	if end < 0 {
		end = len(text)
	}
	bare := text[:end]
	if name, _, ok := strings.Cut(bare, ":"); ok && !isValue && fieldNamed(italian.Fold(name)) != nil {
		rest = text[len(name)+1:]
		if next, _ := utf8.DecodeRuneInString(rest); rest == "" || unicode.IsSpace(next) {
			return token{kind: tokenLooseField, text: italian.Fold(name)}, rest
		}
		return token{kind: tokenField, text: italian.Fold(name)}, rest
	}
	// A comma parts words even with no space after it, but belongs to a number or an identifier.
	if at := strings.IndexAny(bare, ",;"); at >= 0 && !hasDigit(bare) {
		return token{kind: tokenBare, text: bare[:at]}, text[at+1:]
	}
	// Operators are upper-case and English: "o" and "non" are words, even in a shouted title.
	switch bare {
	case "OR", "|", "||":
		return token{kind: tokenOr}, text[end:]
	case "NOT":
		return token{kind: tokenNot}, text[end:]
	}
	return token{kind: tokenBare, text: bare}, text[end:]
}

// startsOperand tells the minus of "-penale" from a dash.
func startsOperand(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("("+quotes, r)
}

func cutAtAny(text, marks string) (before, after string) {
	at := strings.IndexAny(text, marks)
	if at < 0 {
		return text, ""
	}
	_, size := utf8.DecodeRuneInString(text[at:])
	return text[:at], text[at+size:]
}
