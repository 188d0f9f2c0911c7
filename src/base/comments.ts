/** Finds comments in raw source. String and character literals match too, since they may hold what looks like one. */
export const COMMENT_OR_LITERAL =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"|'(?:[^'\\\r\n]|\\.){1,8}'/g;
