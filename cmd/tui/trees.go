package main

import (
	"context"
	"fmt"
	"sort"
	"strconv"

	"edgewise/engine"
	"edgewise/internal/lazy"
)

// sentenceOrTree takes a sentence, a tree in labelled brackets, or the name of a file of
// trees. The tree that it returns is empty for a mere sentence.
func (a *app) sentenceOrTree(ctx context.Context, g *engine.Grammar, text string) (sentence, tree string, err error) {
	if tree, err = a.treeInFile(ctx, g, text); err != nil {
		return "", "", err
	}
	if tree != "" {
		text = tree
	}
	sentence, isTree, err := g.SentenceOf(text)
	if !isTree {
		return sentence, "", err
	}
	return sentence, text, nil
}

var fileAndLine = lazy.Regexp(`^(.+\.\w+)(?::(\d+))?$`)

// treeInFile returns the tree on the line of FILE:LINE, or else the first that fails, or
// else the first. It returns "" if the text names no file of trees.
func (a *app) treeInFile(ctx context.Context, g *engine.Grammar, text string) (string, error) {
	match := fileAndLine.FindStringSubmatch(text)
	if match == nil || !isFile(match[1]) {
		return "", nil
	}
	suite, err := engine.LoadSuite(engine.Source{Name: match[1], Encoding: a.encoding})
	if err != nil || suite.Items()[0].Tree == "" {
		return "", err
	}
	items := suite.Items()
	if line, err := strconv.Atoi(match[2]); err == nil {
		after := sort.Search(len(items), func(i int) bool { return items[i].Source.Line > line })
		return items[max(after-1, 0)].Tree, nil
	}
	chosen, hasFailed := items[0], false
	search, stop := context.WithCancel(ctx)
	defer stop()
	err = g.Test(search, suite, a.parse, 0, func(o engine.Outcome) {
		if !o.OK {
			chosen, hasFailed = o.Item, true
			stop()
		}
	})
	switch {
	case hasFailed:
		a.warn(fmt.Sprintf("The first tree that fails is %s:%d.", chosen.Source.File, chosen.Source.Line))
	case err != nil:
		return "", err
	default:
		a.warn(fmt.Sprintf("No tree of %s fails; this is about the first.", match[1]))
	}
	return chosen.Tree, nil
}
