import { testPrograms } from '../support/refactoring-programs';

testPrograms(/^(soa-c-|reorder-)/);
