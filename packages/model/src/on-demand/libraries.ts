import * as cel from '@bufbuild/cel';
import * as celExtensions from '@bufbuild/cel/ext';
import * as regexpp from '@eslint-community/regexpp';
import * as re2js from 're2js';
import * as formatChecks from 'typebox/format';

// What `#libraries` means to a bundler for the browser. Node gets libraries.node.ts.
export const loadCel = (): typeof cel => cel;
export const loadCelExtensions = (): typeof celExtensions => celExtensions;
export const loadFormatChecks = (): typeof formatChecks => formatChecks;
export const loadRe2 = (): typeof re2js => re2js;
export const loadRegexParser = (): typeof regexpp => regexpp;
