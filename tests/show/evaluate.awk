# Judges a listing of `pbenc show` by brute force, from its text alone. For each assignment of the
# variables `inputs`, every other name gets the value that its printed meaning has. The printed
# clauses must then hold exactly if `constraint` does.

function tokenise(name, text,    count, i, pieces) {
  gsub(/[][(),~]/, " & ", text)
  gsub(/-/, " - ", text)
  gsub(/ - >/, " -> ", text)
  count = split(text, pieces, " ")
  for (i = 1; i <= count; i++) token[name, i] = pieces[i]
}

function peek() { return token[source, at] }
function next_token() { return token[source, at++] }
function take(word) { return peek() == word ? ++at : 0 }
function quotient(x, y) { return (x - (x % y + y) % y) / y }

function stop(message) {
  print message
  stopped = 1
  exit 1
}

function value_of(name,    outer, place) {
  if (!(name in value)) {
    if (token[name, 1] == "") stop("no meaning for '" name "' in " source)
    outer = source
    place = at
    source = name
    at = 1
    result = implication()
    if (peek() != "") stop("cannot read " name " at '" peek() "'")
    value[name] = result
    source = outer
    at = place
  }
  return value[name]
}

function atom(    word, x, y) {
  word = next_token()
  if (word == "~") return 1 - atom()
  if (word == "-") return -product()
  if (word ~ /^[0-9]+$/) return peek() ~ /^[[(~a-z]/ ? word * atom() : word + 0
  if (word == "min" || word == "max") {
    take("(")
    x = sum()
    take(",")
    y = sum()
    take(")")
    return (word == "min") == (x < y) ? x : y
  }
  if (word != "(" && word != "[") return value_of(word)
  x = comparison()
  at++
  return x
}

function product(    x, y) {
  x = atom()
  if (take("div")) return quotient(x, next_token())
  if (!take("mod")) return x
  y = next_token()
  return x - y * quotient(x, y)
}

function sum(    x) {
  x = product()
  while (peek() == "+" || peek() == "-") x += next_token() == "+" ? product() : -product()
  return x
}

function comparison(    x, y, relation, holds) {
  x = sum()
  if (peek() !~ /^[<>!]?=$/) return x
  for (holds = 1; peek() ~ /^[<>!]?=$/; x = y) {
    relation = next_token()
    y = sum()
    holds *= relation == "<=" ? x <= y : relation == ">=" ? x >= y : (x == y) == (relation == "=")
  }
  return holds
}

function junction(    x) {
  x = comparison()
  while (take("&")) x *= comparison()
  while (take("|")) x = comparison() + x > 0
  return x
}

function implication(    x) {
  x = junction()
  return take("->") ? junction() >= x : x
}

/^[0-9]+ clauses?$/ { in_clauses = 1 }
/^$/ { in_clauses = 0 }
/^  / && in_clauses { tokenise("clause " ++clauses, $0) }
/^(forced|clause) / { tokenise("clause " ++clauses, substr($0, 14)) }
/^  / && !in_clauses {
  name = $1
  sub(/:$/, "", name)
  sub(/^  [^ ]+ (= )?/, "")
  tokenise(name, $0)
}

END {
  if (stopped) exit 1
  tokenise("the constraint", constraint)
  count = split(inputs, names, " ")
  for (mask = 0; mask < 2 ^ count; mask++) {
    split("", value)
    value["false"] = 0
    for (i = 1; i <= count; i++) value[names[i]] = int(mask / 2 ^ (i - 1)) % 2
    holds = 1
    for (i = 1; i <= clauses; i++) holds *= value_of("clause " i)
    if (holds != value_of("the constraint")) stop("the clauses give " holds " on assignment " mask)
  }
}
