// Expressions, loosest binding first. Every decision takes one token, and only parentheses recurse,
// so a long chain costs no stack. The input is ASCII: see Ascii.stream.
grammar Formula;

options { caseInsensitive = true; }

formula     : disjunction EOF;
disjunction : conjunction (OR conjunction)*;
conjunction : negation (AND negation)*;
negation    : NOT* comparison;
comparison  : sum ((LESS | LESS_EQUAL | GREATER | GREATER_EQUAL | EQUAL | NOT_EQUAL) sum)*;
sum         : product ((PLUS | MINUS) product)*;
product     : power ((TIMES | DIVIDE) power)*;

// Folded from the right, each sign applied after the power that follows it: -2^2 is -4.
power       : signed ('^' signed)*;
signed      : (PLUS | MINUS)* atom;

atom
    : NUMBER
    | STRING
    | NAME arguments?
    | NOT_OPEN disjunction CLOSE
    | OPEN disjunction CLOSE
    ;

arguments   : OPEN (disjunction (COMMA disjunction)*)? CLOSE;

OR            : 'or' | '||';
AND           : 'and' | '&&';
NOT_OPEN      : 'not' [ \t\n]* '(';
NOT           : 'not';
LESS          : '<';
LESS_EQUAL    : '<=';
GREATER       : '>';
GREATER_EQUAL : '>=';
EQUAL         : '==';
NOT_EQUAL     : '!=';
PLUS          : '+';
MINUS         : '-';
TIMES         : '*';
DIVIDE        : '/';
OPEN          : '(';
CLOSE         : ')';
COMMA         : ',';
NUMBER        : ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ('e' [+-]? [0-9]+)?;
STRING        : '"' ~["\n]* '"' | '\'' ~['\n]* '\'';
NAME          : [a-z_\u007F] [a-z0-9_\u007F]*;

// A # marks a value as an expression, and people repeat it before each name.
SPACE         : [ \t\n#]+ -> skip;
OTHER         : .;
